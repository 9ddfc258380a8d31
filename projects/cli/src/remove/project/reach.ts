import type ts from 'typescript';
import { walk } from './nodes';
import { Parser } from './parser';

/**
 * The files that a removal may have to change: those that use the flag or name its key, and those
 * that import one of them, through any number of others.
 */
export function filesInReach(
  parser: Parser,
  code: readonly ts.SourceFile[],
  key: string,
  users: ReadonlySet<string>,
): Set<string> {
  const reached = new Set(users);
  const keyLists: string[] = [];
  for (const source of code.filter(({ text }) => hasWord(text, key))) {
    const entries = users.has(source.fileName) ? undefined : entriesFor(parser, source, key);
    if (!entries) {
      reached.add(source.fileName);
      continue;
    }
    // A whole app may import its list of keys, so only the files that name this entry count.
    keyLists.push(source.fileName);
    const dependents = withImporters(parser, new Set([source.fileName]));
    for (const { fileName, text } of code) {
      const isOther = fileName !== source.fileName && dependents.has(fileName);
      if (isOther && entries.some((name) => hasWord(text, name))) reached.add(fileName);
    }
  }
  // A child route's guard relies on its parent's flag without naming it.
  const flagsRoute = ({ fileName, text }: ts.SourceFile): boolean =>
    reached.has(fileName) && text.includes('requiredFeatureFlag');
  if (code.some(flagsRoute))
    for (const { fileName, text } of code)
      if (/[fF]eatureFlagGuard/.test(text)) reached.add(fileName);
  return new Set([...withImporters(parser, reached), ...keyLists]);
}

function withImporters({ importers }: Parser, paths: Set<string>): Set<string> {
  for (const path of paths) importers.get(path)?.forEach((each) => paths.add(each));
  return paths;
}

/** The names that an enum or an object of texts gives the key, if the file does no more with it. */
function entriesFor(parser: Parser, source: ts.SourceFile, key: string): string[] | undefined {
  const { ts } = parser;
  const isEntry = (node: ts.Node): node is ts.EnumMember | ts.PropertyAssignment =>
    (ts.isEnumMember(node) || ts.isPropertyAssignment(node)) &&
    ts.isIdentifier(node.name) &&
    !!node.initializer &&
    ts.isStringLiteralLike(node.initializer);
  const entries: string[] = [];
  const otherWords = new Set<string>();
  walk(parser, source, (node) => {
    if (isEntry(node)) {
      const { text } = node.initializer as ts.StringLiteralLike;
      if (text === key) entries.push(node.name.getText());
      if (text === key || !hasWord(node.getText(), key)) return false;
    }
    if (ts.isIdentifier(node) || ts.isLiteralExpression(node)) otherWords.add(node.text);
    return true;
  });
  const isUsed = [...otherWords].some((word) => hasWord(word, key) || entries.includes(word));
  return entries.length && !isUsed ? entries : undefined;
}

function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
    if (!/[\w$]/.test((text[at - 1] ?? '') + (text[at + word.length] ?? ''))) return true;
  return false;
}
