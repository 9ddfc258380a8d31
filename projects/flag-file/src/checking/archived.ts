import { Remark } from './remark';

export function* archivedRemarks(key: string, archived: ReadonlySet<string>): Iterable<Remark> {
  if (!archived.has(key)) return;
  const cause =
    'this key is archived, and older builds may still read it. Use another key, or take it out of "archived".';
  yield { severity: 'error', cause, within: [] };
}
