import type ts from 'typescript';
import { TypeScript } from '../../scan/project/compilers';
import { importResolver, ResolveImport } from '../../scan/project/imports';
import { createProgram } from '../../scan/project/program';
import { Files } from './files';

/** Parses versions of the code. A file is parsed again only when its text has changed. */
export class Parser {
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly resolved = new Map<string, ts.ResolvedModuleFull | undefined>();
  private readonly resolve: ResolveImport;
  /** For each file, those that import it, in any way. */
  readonly importers = new Map<string, Set<string>>();

  constructor(
    readonly ts: TypeScript,
    folders: readonly string[],
    private readonly files: Files,
    private readonly onUnreadable: (path: string, error: Error) => void,
  ) {
    this.resolve = importResolver(ts, folders);
  }

  readonly resolveImport: ResolveImport = (name, importer) => {
    const id = `${importer}\0${name}`;
    if (!this.resolved.has(id)) {
      const found = this.resolve(name, importer);
      this.resolved.set(id, found);
      const path = found?.resolvedFileName;
      if (path) this.importers.set(path, (this.importers.get(path) ?? new Set()).add(importer));
    }
    return this.resolved.get(id);
  };

  program(roots: readonly string[], onFile?: () => void): ts.Program {
    return createProgram(this.ts, roots, this.resolveImport, (path, parse) => {
      onFile?.();
      try {
        const text = this.files.current(path);
        if (this.parsed.get(path)?.text !== text) this.parsed.set(path, parse(text));
        return this.parsed.get(path);
      } catch (error) {
        return void this.onUnreadable(path, error as Error);
      }
    });
  }
}
