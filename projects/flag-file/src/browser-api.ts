// What the admin page shares with the server. Nothing here may import from Node.
export { abridge, isUnchanged, restore } from './definitions/abridge';
export { blockName, blockOf, expand, isSwitchedOn, settingsIn } from './definitions/settings';
export { isAttribute, OPERATOR_WORDS } from './expressions/comparison';
export type { Comparison, Operator } from './expressions/comparison';
export { describeConditions } from './expressions/describe-conditions';
export { readConditions } from './expressions/read-conditions';
export { writeConditions } from './expressions/write-conditions';
export type { Experiment, Split } from './experiments/experiment';
export type * from './experiments/reports';
