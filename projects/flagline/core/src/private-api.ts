// Shared with Flagline's other entry points. As in Angular, a ɵ name may change in any release.
export {
  isOn as ɵisOn,
  isSwitch as ɵisSwitch,
  NO_RESULT as ɵNO_RESULT,
  result as ɵresult,
} from './deciding/evaluation';
export {
  CompiledFlags as ɵCompiledFlags,
  decidedFlags as ɵdecidedFlags,
} from './deciding/flag-set';
export { nearest as ɵnearest } from './problems/nearest';
export { Reading as ɵReading } from './reading/reading';
