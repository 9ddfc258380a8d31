import { FlagFile, Layout, layoutOf } from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { FlagChange } from '../stores/store';

/** The key under which a change to the file's segments is logged. */
const SEGMENTS = '$segments';

/** What differs between two files, flag by flag. A foreign format's flags have no definition to show. */
export function changesBetween(
  before: FlagFile | undefined,
  after: FlagFile,
  who: string,
): FlagChange[] {
  const when = new Date().toISOString();
  const [old, current] = [definitionsOf(before), definitionsOf(after)];
  return [...new Set([...old.keys(), ...current.keys()])]
    .filter((id) => !isDeepStrictEqual(old.get(id)?.definition, current.get(id)?.definition))
    .map((id) => {
      const { key, environment } = (current.get(id) ?? old.get(id))!;
      return {
        who,
        when,
        key,
        environment,
        before: old.get(id)?.definition,
        after: current.get(id)?.definition,
      };
    });
}

interface Defined {
  readonly key: string;
  readonly environment?: string;
  readonly definition: unknown;
}

function definitionsOf(file: FlagFile | undefined): Map<string, Defined> {
  const found = new Map<string, Defined>();
  const add = (defined: Defined): unknown =>
    found.set(JSON.stringify([defined.environment, defined.key]), defined);
  for (const { flags, environment, isSimple } of file ? layoutsOf(file) : []) {
    flags.forEach(({ definition }, key) => add({ key, environment, definition }));
    if (!isSimple)
      add({ key: SEGMENTS, definition: (file!.data as { segments?: unknown }).segments });
  }
  return found;
}

function layoutsOf(file: FlagFile): Layout[] {
  const whole = layoutOf(file, '');
  if (whole) return [whole];
  // Names as written are found at once; any other spelling needs a search of them all.
  const { environments } = (file.data ?? {}) as { environments?: object };
  return Object.keys(environments ?? {}).flatMap((name) => layoutOf(file, name) ?? []);
}
