import {
  asText,
  at,
  compileExpression,
  fixedFlag,
  Flag,
  FlagFormat,
  isObject,
  keysAsWritten,
  result,
  serveIf,
} from 'ngx-flagline/internal/core';
import { ExtraFields, refuseOtherSwitches } from './hand-made/extra-fields';
import { lifecycleOf, objectDocument } from './shared-fields';

/** `{ key: "user.plan === 'pro'" }` or `{ key: { version, expr } }`, bare or in a snapshot. */
export const expressions: FlagFormat = {
  ɵname: 'expressions',
  ɵread(reading) {
    const document = objectDocument(reading, 'expressions');
    const { flags } = document;
    const isSnapshot = isObject(flags) && !('expr' in flags);
    const map = isSnapshot ? flags : document;
    const compile = (written: unknown): Flag => readExpression(written, reading.environment);
    const extras = new ExtraFields(reading);
    for (const key of keysAsWritten(map)) {
      if (key === '$schema') continue;
      const written = map[key];
      const path = isSnapshot ? ['flags', key] : [key];
      reading.define(key, path, () => {
        if (!isObject(written)) return compile(written);
        refuseOtherSwitches(written);
        extras.refuseLimits(written, ['expr', 'expiresAt'], path);
        return { ...at('expr', written['expr'], compile), info: lifecycleOf(written) };
      });
    }
    extras.warn();
  },
};

function readExpression(written: unknown, environment: string): Flag {
  if (typeof written === 'boolean') return fixedFlag(written);
  const source = asText(written);
  if (source === 'true' || source === 'false') return fixedFlag(source === 'true');
  const rule = serveIf(
    compileExpression(source, environment),
    result(true, 'TARGETING_MATCH', undefined, 0),
  );
  return { otherwise: result(false, 'DEFAULT'), rules: [rule] };
}
