import MagicString from 'magic-string';
import { readSource } from '../../scan/project/source-files';
import { Edit, Edits, movedOffset, Note } from '../text/edits';

/** The files' texts as the removal has changed them so far. Nothing is written to disk. */
export class Files {
  private readonly originals = new Map<string, string>();
  private readonly changed = new Map<string, string>();
  private notesByFile = new Map<string, Map<string, Note>>();

  original(path: string): string {
    if (!this.originals.has(path)) this.originals.set(path, readSource(path));
    return this.originals.get(path)!;
  }

  current(path: string): string {
    return this.changed.get(path) ?? this.original(path);
  }

  get changedPaths(): string[] {
    return [...this.changed.keys()].filter((path) => this.isChanged(path)).sort();
  }

  get notes(): Note[] {
    return [...this.notesByFile.values()].flatMap((notes) => [...notes.values()]);
  }

  isChanged(path: string): boolean {
    return this.changed.has(path) && this.changed.get(path) !== this.original(path);
  }

  /** Notes move with their text, and go with it. */
  apply({ byFile, notes }: Edits): void {
    notes.forEach((note) => this.keep(note));
    byFile.forEach((edits, path) => {
      this.changed.set(path, edited(this.current(path), edits));
      const earlier = this.notesByFile.get(path);
      this.notesByFile.delete(path);
      earlier?.forEach((note) => {
        const offset = movedOffset(note.offset, edits);
        if (offset !== undefined) this.keep({ ...note, offset });
      });
    });
  }

  private keep(note: Note): void {
    const notes = this.notesByFile.get(note.fileName) ?? new Map<string, Note>();
    this.notesByFile.set(note.fileName, notes.set(`${note.offset} ${note.reason}`, note));
  }
}

function edited(original: string, edits: readonly Edit[]): string {
  const text = new MagicString(original);
  for (const edit of edits) {
    if (edit.start === edit.end) text.appendLeft(edit.start, edit.text);
    else text.update(edit.start, edit.end, edit.text);
  }
  return text.toString();
}
