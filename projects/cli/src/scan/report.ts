import { nearest } from 'ngx-flagline/internal/core';
import { Finding } from '../output/findings';
import { KnownFlag } from './catalogue';
import { inOrder, Position } from './positions';
import { Usage } from './usage';

/** Each suggestion compares a key with every flag. */
const MAX_SUGGESTIONS = 200;

type Catalogue = ReadonlyMap<string, KnownFlag>;

export function toJson(
  { used, unused, unknown, dynamic }: Usage,
  archived: ReadonlySet<string>,
): unknown {
  const lineOf = ({ file, line }: Position): object => ({ file, line });
  return {
    used: Object.fromEntries([...used].map(([key, positions]) => [key, positions.map(lineOf)])),
    unused,
    unknown: unknown.map(({ key, file, line }) => ({
      key,
      file,
      line,
      archived: archived.has(key) || undefined,
    })),
    dynamic: dynamic.map(lineOf),
  };
}

/** The errors and warnings that the JSON shows as data. */
export function keyFindings(
  { unknown, unused, dynamic }: Usage,
  catalogue: Catalogue,
  archived: ReadonlySet<string>,
): Finding[] {
  const typos = [...new Set(unknown.map(({ key }) => key))].slice(0, MAX_SUGGESTIONS);
  const suggestions = new Map(typos.map((key) => [key, nearest(key, catalogue.keys())]));
  const caveat = dynamic.length ? ', unless one of the unresolved keys names it' : '';
  return [
    ...unknown.map((use): Finding => {
      if (archived.has(use.key)) {
        const message = `${use.key}: this flag is archived, so the file no longer gives it. Remove this use.`;
        return { ...use, severity: 'error', message };
      }
      const near = suggestions.get(use.key);
      const remedy = near
        ? `Did you mean "${near}"?`
        : 'Add it to the flag file, or remove this use.';
      return { ...use, severity: 'error', message: `unknown flag "${use.key}". ${remedy}` };
    }),
    ...unused.map((key) => {
      const { deprecated, position } = catalogue.get(key)!;
      const remedy = deprecated
        ? 'Once no deployed build reads it, delete it with "flagline archive"'
        : 'Remove it';
      return warning(position(), `${key}: no code uses this flag. ${remedy}${caveat}.`);
    }),
    ...dynamic.map((position) =>
      warning(
        position,
        'this key cannot be resolved. Pass a literal, a constant or a read-only field, on a typed service.',
      ),
    ),
  ];
}

/** The warnings that have no place in the JSON. */
export function otherFindings({ used, gaps }: Usage, catalogue: Catalogue): Finding[] {
  const findings = gaps.map(({ cause, ...position }) =>
    warning(position, `${cause}, so uses here may be missed. Fix it and scan again.`),
  );
  for (const [key, positions] of used) {
    const { deprecated, isInvalid, position } = catalogue.get(key)!;
    if (isInvalid)
      findings.push(
        warning(position(), `${key}: this flag is used, but has an error. Run "flagline check".`),
      );
    if (!deprecated) continue;
    const note = typeof deprecated === 'string' ? deprecated : 'Remove this use.';
    positions.forEach((use) =>
      findings.push(warning(use, `${key}: this flag is deprecated. ${note}`)),
    );
  }
  return findings;
}

export function sorted(findings: readonly Finding[]): Finding[] {
  return inOrder(findings, ({ file, line, column, message }) => [file, line, column, message]);
}

function warning(position: Position, message: string): Finding {
  return { ...position, severity: 'warning', message };
}
