import {
  binaryOperator,
  compileExpression,
  FlagError,
  tokenAt,
  unquote,
} from 'ngx-flagline/internal/core';
import { Shape, Tree } from './tree';

export const KEYWORDS: ReadonlyMap<string, boolean | null | undefined> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
]);

/** Undefined for an expression that core refuses, so the two never differ on what is valid. */
export function parseExpression(source: string): Tree | undefined {
  try {
    compileExpression(source, '');
  } catch (error) {
    if (error instanceof FlagError) return undefined;
    throw error;
  }
  return parseValid(source);
}

function parseValid(source: string): Tree {
  let token = tokenAt(source, 0);
  let parsedTo = 0;

  const here = (): number => token.end - token.text.length;
  const since = (start: number, shape: Shape): Tree =>
    Object.assign(shape, { text: source.slice(start, parsedTo) });

  function next(): string {
    const { text, end } = token;
    parsedTo = end;
    token = tokenAt(source, end);
    return text;
  }

  function take(wanted: string): boolean {
    const isThere = token.text === wanted;
    if (isThere) next();
    return isThere;
  }

  function upTo(close: string): Tree {
    const tree = conditional();
    take(close);
    return tree;
  }

  function list(close: string): Tree[] {
    const items: Tree[] = [];
    while (!take(close)) items.push(upTo(','));
    return items;
  }

  function conditional(): Tree {
    const start = here();
    const test = binary(0);
    if (!take('?')) return test;
    return since(start, { kind: 'choice', test, yes: upTo(':'), no: conditional() });
  }

  function binary(minPrecedence: number): Tree {
    const start = here();
    let left = unary();
    for (;;) {
      const precedence = binaryOperator(token.text)?.precedence ?? -1;
      if (precedence < minPrecedence) return left;
      const operator = token.text;
      if (operator === '&&' || operator === '||') {
        const operands = [left];
        while (take(operator)) operands.push(binary(precedence + 1));
        left = since(start, { kind: operator === '&&' ? 'and' : 'or', operands });
      } else {
        next();
        left = since(start, { kind: 'binary', operator, left, right: binary(precedence + 1) });
      }
    }
  }

  function unary(): Tree {
    const start = here();
    if (!/^[!+-]$/.test(token.text)) return path();
    const [operator, operand] = [next(), unary()];
    return operator === '-' && operand.kind === 'literal' && typeof operand.value === 'number'
      ? since(start, { kind: 'literal', value: 0 - operand.value })
      : since(start, { kind: 'prefix', operator, operand });
  }

  function primary(): Tree {
    const [start, first] = [here(), token];
    if (take('(')) return { ...upTo(')'), isBracketed: true };
    if (take('[')) return since(start, { kind: 'list', items: list(']') });
    const name = next();
    if (first.kind === 'number') return since(start, { kind: 'literal', value: Number(name) });
    if (first.kind === 'quoted') return since(start, { kind: 'literal', value: unquote(first) });
    if (take('(')) return since(start, { kind: 'call', name, values: list(')') });
    return KEYWORDS.has(name)
      ? since(start, { kind: 'literal', value: KEYWORDS.get(name) })
      : since(start, { kind: 'name', name });
  }

  function step(owner: Tree): Shape {
    if (take('[')) return { kind: 'index', owner, key: upTo(']') };
    const name = next();
    return take('(')
      ? { kind: 'method', owner, name, values: list(')') }
      : { kind: 'member', owner, name };
  }

  function path(): Tree {
    const start = here();
    let tree = primary();
    while (take('.') || take('?.') || token.text === '[') tree = since(start, step(tree));
    return tree;
  }

  return conditional();
}
