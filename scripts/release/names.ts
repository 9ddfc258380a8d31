import { posix } from 'node:path';
import ts from 'typescript';
import { entryFiles } from './declarations';
import { Losses } from './losses';
import { compile, type Claim, falseClaims } from './program';

interface Export {
  readonly symbol: ts.Symbol;
  /** False for a class that is exported as a type alone. */
  readonly isValue: boolean;
  /** How source code names it. */
  readonly reference: string;
}

interface Pair {
  readonly label: string;
  readonly was: Export;
  readonly now: Export;
}

/** How the package in `current` breaks code that was written for the one in `released`. */
export function nameBreaks(released: string, current: string): string[] {
  const [before, after] = [entryFiles(released), entryFiles(current)];
  const program = compile([released, current]);
  const gone: string[] = [];
  const pairs: Pair[] = [];
  for (const [subpath, file] of before) {
    if (subpath.startsWith('./internal')) continue;
    const entry = posix.join('ngx-flagline', subpath);
    if (!after.has(subpath)) {
      gone.push(entry);
      continue;
    }
    const kept = exportsOf(program, after.get(subpath)!);
    for (const [name, was] of exportsOf(program, file)) {
      const [label, now] = [`${entry}: ${name}`, kept.get(name)];
      if (!now) gone.push(label);
      else if (was.isValue && !now.isValue) gone.push(`${label}, as a value,`);
      else pairs.push({ label, was, now });
    }
  }
  const { lost, claims } = compare(program.getTypeChecker(), pairs);
  return [
    ...[...new Set([...gone, ...lost])].map((label) => `${label} is gone.`),
    ...falseClaims([released, current], claims),
  ];
}

function compare(checker: ts.TypeChecker, pairs: Pair[]): { lost: string[]; claims: Claim[] } {
  const losses = new Losses(checker);
  const lost: string[] = [];
  const claims: Claim[] = [];

  // A value must do wherever the old one did. That takes each type in its signature the way it
  // flows: an option may widen, and a result may gain a member.
  for (const { label, was, now } of pairs.filter(({ was }) => was.isValue)) {
    const [from, to] = [was, now].map(({ symbol }) => checker.getTypeOfSymbol(symbol));
    lost.push(...losses.between(from, to).map((path) => label + path));
    claims.push({ label, from: `typeof ${now.reference}`, to: `typeof ${was.reference}` });
  }

  const types = pairs
    .filter(({ was }) => was.symbol.flags & ts.SymbolFlags.Type)
    .map((pair) => {
      const [from, to] = [pair.was, pair.now].map(({ symbol }) =>
        checker.getDeclaredTypeOfSymbol(symbol),
      );
      const hasFlow = !!(from.flags & ts.TypeFlags.Object) && losses.hasCompared(from, to);
      return { ...pair, from, to, hasFlow };
    });
  for (const { label, was, now, from, to, hasFlow } of types) {
    lost.push(...losses.between(from, to).map((path) => label + path));
    // One that no value took in or gave out must still hold all that it held.
    for (const given of typeArgumentsOf(was)) {
      claims.push({
        label,
        from: hasFlow ? 'never' : was.reference + given,
        to: now.reference + given,
      });
    }
  }
  return { lost, claims };
}

function exportsOf(program: ts.Program, file: string): Map<string, Export> {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is missing. Run "npm run build".`);
  const module = checker.getSymbolAtLocation(source)!;
  const values = checker.getTypeOfSymbol(module);
  const path = JSON.stringify(file.replace(/\.d\.ts$/, '.js'));
  return new Map(
    checker
      .getExportsOfModule(module)
      .filter(({ name }) => !name.startsWith('ɵ'))
      .map((each) => {
        const symbol = each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
        return [
          each.name,
          {
            symbol,
            isValue: !!values.getProperty(each.name),
            reference: `import(${path}).${each.name}`,
          },
        ];
      }),
  );
}

/** The shortest and the longest list of type arguments that a type takes, such as `<any>`. */
function typeArgumentsOf({ symbol }: Export): Set<string> {
  const declaration = symbol.declarations![0] as ts.DeclarationWithTypeParameters;
  const all = ts.getEffectiveTypeParameterDeclarations(declaration);
  return new Set(
    [all.filter((each) => !each.default), all].map((list) =>
      list.length ? `<${list.map(() => 'any').join()}>` : '',
    ),
  );
}
