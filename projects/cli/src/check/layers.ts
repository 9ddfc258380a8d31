import { CompiledFlags, Flag, isSwitch } from 'ngx-flagline/internal/core';
import { LoadedFile } from '../load-file';
import { Finding } from '../output/findings';

interface Earlier {
  readonly key: string;
  readonly path: string;
  readonly kind?: string;
}

/** Where a file probably fails to replace a flag of an earlier one, as each reads in production. */
export function layerFindings(files: readonly LoadedFile[]): Finding[] {
  const byKey = new Map<string, Earlier>();
  const bySpelling = new Map<string, Earlier>();
  return files.flatMap((file) => {
    const { entries, paths } = file.read() as CompiledFlags;
    const flags = [...entries].map(([key, flag]) => ({ key, path: file.path, kind: kindOf(flag) }));
    const findings = flags.flatMap(({ key, kind }): Finding[] => {
      const cause = conflict(key, kind, byKey.get(key) ?? bySpelling.get(looseSpelling(key)));
      if (!cause) return [];
      const place = { file: file.path, ...file.locate(paths.get(key)!) };
      return [{ ...place, severity: 'warning', key, message: `${key}: ${cause}` }];
    });
    for (const flag of flags) {
      byKey.set(flag.key, flag);
      bySpelling.set(looseSpelling(flag.key), flag);
    }
    return findings;
  });
}

function conflict(key: string, kind?: string, earlier?: Earlier): string | undefined {
  if (!earlier) return undefined;
  if (earlier.key !== key)
    return `it does not replace "${earlier.key}" of ${earlier.path}, which is spelled differently. Use one spelling.`;
  if (!kind || !earlier.kind || kind === earlier.kind) return undefined;
  return `it is ${kind} here, but ${earlier.kind} in ${earlier.path}. Give it one type in both.`;
}

function looseSpelling(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/** Undefined for null, and for a switch such as false or "off", which may stand in for any flag. */
function kindOf({ otherwise: { value } }: Flag): string | undefined {
  if (value === null || typeof value === 'boolean' || isSwitch(value)) return undefined;
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'number' ? 'a number' : 'text';
}
