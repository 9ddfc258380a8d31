import type ts from 'typescript';
import { walk } from '../../project/nodes';
import { perProject, Project } from '../../project/project';

export type Mention = ts.Identifier | ts.PrivateIdentifier | ts.StringLiteralLike;

const WORD = /[\p{ID_Continue}$]+/gu;

const mentionsByScope = new WeakMap<ts.Node, Map<string, Mention[]>>();

/** Each name and each string in a file or a function, by its text. */
export function mentionsIn(
  project: Project,
  scope: ts.Node,
): ReadonlyMap<string, readonly Mention[]> {
  const { ts } = project;
  if (mentionsByScope.has(scope)) return mentionsByScope.get(scope)!;
  const mentions = new Map<string, Mention[]>();
  walk(project, scope, (node) => {
    if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) append(mentions, node.text, node);
  });
  mentionsByScope.set(scope, mentions);
  return mentions;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  (lists.get(key) ?? lists.set(key, []).get(key)!).push(item);
}

/** The files of the whole tree, code or template, that have this word. */
export function filesNaming(project: Project, word: string): string[] {
  const texts = project.everyText();
  return (filesByWord(project.original).get(word) ?? []).filter(
    (path) => !project.isChanged(path) || texts.get(path)!.includes(word),
  );
}

const filesByWord = perProject(({ everyText }) => {
  const files = new Map<string, string[]>();
  for (const [path, text] of everyText())
    for (const word of new Set(text.match(WORD))) append(files, word, path);
  return files;
});

/** Of a file and those that import it through any number of others, the ones that have this text. */
export function dependentsNaming(project: Project, fileName: string, name: string): string[] {
  const texts = project.everyText();
  const dependents = dependentsOf(project, fileName);
  const word = name.match(WORD)?.[0];
  return (word ? filesNaming(project, word) : [...dependents]).filter(
    (path) => dependents.has(path) && texts.get(path)?.includes(name),
  );
}

/** Whether some file has this name less often than it had. */
export function mayHaveLostUse(project: Project, name: string): boolean {
  return lostWords(project).has(name.replace('#', ''));
}

const lostWords = perProject((project) => {
  const { original } = project;
  const known = lossesByFile(original);
  const words = new Set<string>();
  for (const [path, text] of project.everyText()) {
    if (!project.isChanged(path)) continue;
    if (known.get(path)?.text !== text)
      known.set(path, { text, lost: wordsLost(original.everyText().get(path)!, text) });
    known.get(path)!.lost.forEach((word) => words.add(word));
  }
  return words;
});

const lossesByFile = perProject(() => new Map<string, { text: string; lost: string[] }>());

function wordsLost(before: string, after: string): string[] {
  const losses = new Map<string, number>();
  before.match(WORD)?.forEach((word) => losses.set(word, (losses.get(word) ?? 0) + 1));
  after.match(WORD)?.forEach((word) => losses.set(word, (losses.get(word) ?? 0) - 1));
  return [...losses].filter(([, count]) => count > 0).map(([word]) => word);
}

/** A file, and those that import it through any number of others. */
export function dependentsOf(project: Project, fileName: string): ReadonlySet<string> {
  const known = dependentsByFile(project.original);
  if (!known.has(fileName)) {
    const reached = new Set([fileName]);
    for (const path of reached) project.importersOf(path).forEach((each) => reached.add(each));
    known.set(fileName, reached);
  }
  return known.get(fileName)!;
}

const dependentsByFile = perProject(() => new Map<string, Set<string>>());

/** A file of code as it is now. One that the removal cannot reach is parsed, but has no symbols. */
export function codeAt(project: Project, path: string): ts.SourceFile | undefined {
  const { ts, evaluator } = project;
  const source = evaluator.program.getSourceFile(path);
  if (source || !/\.[cm]?[jt]sx?$/.test(path)) return source;
  const parsed = parsedOutside(project.original);
  const text = project.everyText().get(path) ?? '';
  if (parsed.get(path)?.text !== text)
    parsed.set(path, ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return parsed.get(path);
}

const parsedOutside = perProject(() => new Map<string, ts.SourceFile>());

export function hasSymbols({ evaluator }: Project, source: ts.SourceFile): boolean {
  return evaluator.program.getSourceFile(source.fileName) === source;
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return (
    node.pos >= outer.pos && node.end <= outer.end && node.getSourceFile() === outer.getSourceFile()
  );
}
