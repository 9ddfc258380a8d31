import type ts from 'typescript';
import { templatesOf } from '../../scan/code/components';
import { Progress } from '../../scan/progress';
import { AngularCompiler, loadAngularCompiler, loadTypeScript } from '../../scan/project/compilers';
import { codeIn } from '../../scan/project/open-project';
import { reachedFiles } from '../../scan/project/reached-files';
import { findTestFiles } from '../../scan/project/source-files';
import { scanSources, skipInto } from '../../scan/scan-project';
import { Sightings } from '../../scan/sightings';
import { createEvaluator } from '../../scan/values/create-evaluator';
import { Outcome } from '../outcome';
import { Files } from './files';
import { walk } from './nodes';
import { Parser } from './parser';
import { OwnedTemplate, Project } from './project';
import { filesInReach } from './reach';

/** A tree of code while a flag is being removed from it. */
export interface Workspace {
  readonly files: Files;
  /** What a scan of the whole tree saw before any change. */
  readonly sightings: Sightings;
  /** Parses the part that the removal can reach, as it is now. */
  open(): Project;
}

interface Scope {
  readonly sources: readonly string[];
  readonly specs: readonly string[];
  /** Every file of code and every template, in reach or not. */
  readonly everyPath: readonly string[];
}

export async function openWorkspace(
  folders: readonly string[],
  outcome: Outcome,
): Promise<Workspace> {
  const [files, sightings] = [new Files(), new Sightings()];
  const skip = skipInto(sightings);
  const roots = [...new Set(folders.flatMap((folder) => codeIn(folder, skip)))];
  const tests = [...new Set(folders.flatMap((folder) => findTestFiles(folder)))];
  const parser = new Parser(loadTypeScript(folders[0]), folders, files, skip);
  const { ts } = parser;

  const progress = new Progress(roots.length);
  let read = 0;
  const whole = parser.program([...roots, ...tests], () =>
    progress.show('Reading files', ++read, roots.length + tests.length),
  );
  const app = reachedFiles(ts, whole, roots, parser.resolveImport);
  const evaluator = createEvaluator(ts, whole);
  const templates = await scanSources(evaluator, app, folders[0], sightings, (path) =>
    files.current(path),
  );

  const ownersOf = new Map<string, string[]>();
  for (const [owner, { place }] of templates) {
    const { fileName } = place.source;
    ownersOf.set(fileName, [...(ownersOf.get(fileName) ?? []), owner.fileName]);
  }
  const readable = tests.filter((path) => whole.getSourceFile(path));
  const appPaths = app.map(({ fileName }) => fileName);
  const users = sightings.keys
    .filter(({ key }) => key === outcome.key)
    .flatMap(({ place: { source } }) => ownersOf.get(source.fileName) ?? source.fileName);
  const code = [...app, ...readable.map((path) => whole.getSourceFile(path)!)];
  const reached = filesInReach(parser, code, outcome.key, new Set(users));

  // A file with a syntax error is listed by the scan, and never changed.
  const isInScope = (path: string): boolean =>
    reached.has(path) && !whole.getSyntacticDiagnostics(whole.getSourceFile(path)).length;
  const scope: Scope = {
    sources: appPaths.filter(isInScope),
    specs: readable.filter(isInScope),
    everyPath: [...new Set([...appPaths, ...readable, ...ownersOf.keys()])],
  };
  const compiler = templates.length ? await loadAngularCompiler(folders[0]) : undefined;
  const parts = { parser, files, scope, compiler, outcome };
  const original = openProject(parts, (path) => files.original(path));
  return {
    files,
    sightings,
    open: () =>
      files.changedPaths.length
        ? openProject(parts, (path) => files.current(path), original)
        : original,
  };
}

interface Parts {
  readonly parser: Parser;
  readonly files: Files;
  readonly scope: Scope;
  readonly compiler: AngularCompiler | undefined;
  readonly outcome: Outcome;
}

function openProject(
  { parser, files, scope, compiler, outcome }: Parts,
  read: (path: string) => string,
  original?: Project,
): Project {
  const { ts } = parser;
  const program = parser.program([...scope.sources, ...scope.specs]);
  const evaluator = createEvaluator(ts, program);
  const parsed = (paths: readonly string[]): ts.SourceFile[] =>
    paths.map((path) => program.getSourceFile(path)!);
  const sources = parsed(scope.sources);
  let templates: OwnedTemplate[] | undefined;
  let texts: Map<string, string> | undefined;

  function findTemplates(source: ts.SourceFile): OwnedTemplate[] {
    const found: OwnedTemplate[] = [];
    walk(parser, source, (owner) => {
      if (ts.isClassDeclaration(owner))
        for (const template of templatesOf(evaluator, owner, new Sightings(), read))
          found.push({ ...template, owner });
    });
    return found;
  }

  return {
    ts,
    compiler,
    evaluator,
    outcome,
    sources,
    specs: parsed(scope.specs),
    templates: () => (templates ??= sources.flatMap(findTemplates)),
    get original() {
      return original ?? this;
    },
    isChanged: (path) => !!original && files.isChanged(path),
    importersOf: (path) => parser.importers.get(path) ?? new Set(),
    importedFile: (name, importer) => parser.resolveImport(name, importer)?.resolvedFileName,
    everyText: () => (texts ??= new Map(scope.everyPath.map((path) => [path, read(path)]))),
  };
}
