import ts from 'typescript';
import { isOwn } from './declarations';

/**
 * Finds what assignability lets go unnoticed: an optional member, a last parameter, or one of the
 * literals that a result could be. Each of them still stops code from compiling.
 */
export class Losses {
  private readonly found = new Map<ts.Type, Map<ts.Type, string[]>>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** The paths of the parts of `was` that `now` lacks, such as `(options).timeout`. */
  between(was: ts.Type, now: ts.Type): string[] {
    if (was === now) return [];
    const known = this.found.get(was) ?? new Map<ts.Type, string[]>();
    if (!known.has(now)) {
      // Set first, so that a type that contains itself comes to an end.
      this.found.set(was, known.set(now, []));
      known.set(now, this.compare(was, now));
    }
    return known.get(now)!;
  }

  hasCompared(was: ts.Type, now: ts.Type): boolean {
    return this.found.get(was)?.has(now) ?? false;
  }

  private compare(was: ts.Type, now: ts.Type): string[] {
    if (was.isUnion()) return was.types.flatMap((each) => this.between(each, now));
    if (was.isStringLiteral() || was.isNumberLiteral()) {
      return this.checker.isTypeAssignableTo(was, now) ? [] : [` ${JSON.stringify(was.value)}`];
    }
    if (!isObject(was)) return [];
    if (now.isUnion()) return this.inClosest(was, now.types.filter(isObject));
    if (!isObject(now)) return [];
    if (isLibraryType(was)) return this.inTypeArguments(was, now);
    return [...this.inMembers(was, now), ...this.inCalls(was, now), ...this.inOverloads(was, now)];
  }

  /** Among overloads the compiler takes a type parameter for `any`, so these go one by one. */
  private inOverloads(was: ts.Type, now: ts.Type): string[] {
    if (!was.isIntersection()) return [];
    const overloads = now.isIntersection() ? now.types : [now];
    return was.types.flatMap((old) => {
      const generic = old.getCallSignatures().find(({ typeParameters }) => typeParameters);
      const isKept =
        !generic || overloads.some((each) => this.checker.isTypeAssignableTo(each, old));
      return isKept ? [] : [this.checker.signatureToString(generic)];
    });
  }

  private inClosest(was: ts.Type, choices: ts.Type[]): string[] {
    const namesakes = choices.filter(({ symbol }) => symbol?.name === was.symbol?.name);
    return fewest((namesakes.length ? namesakes : choices).map((now) => this.between(was, now)));
  }

  private inTypeArguments(was: ts.Type, now: ts.Type): string[] {
    if (was.symbol !== now.symbol) return [];
    const [before, after] = [was, now].map((type) => (type as ts.TypeReference).typeArguments);
    return (before ?? []).flatMap((each, index) => this.between(each, after![index]));
  }

  private inMembers(was: ts.Type, now: ts.Type): string[] {
    const members = new Map(now.getProperties().map((each) => [each.escapedName, each]));
    return was.getProperties().flatMap((member) => {
      const kept = members.get(member.escapedName);
      return under(`.${member.name}`, kept ? this.inSymbol(member, kept) : ['']);
    });
  }

  private inCalls(was: ts.Type, now: ts.Type): string[] {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
      const overloads = this.checker.getSignaturesOfType(now, kind);
      return this.checker.getSignaturesOfType(was, kind).flatMap((call) => {
        if (!overloads.length) return ['()'];
        return fewest(overloads.map((overload) => this.inCall(call, overload)));
      });
    });
  }

  private inCall(was: ts.Signature, now: ts.Signature): string[] {
    const hasRest = !!now.declaration && ts.hasRestParameter(now.declaration);
    return [
      ...was.parameters.flatMap((parameter, index) => {
        const kept = now.parameters.at(index);
        const lost = kept ? this.inSymbol(parameter, kept) : hasRest ? [] : [''];
        // The compiler numbers a parameter that is destructured.
        return under(`(${parameter.name.replace(/^__\d+$/, 'options')})`, lost);
      }),
      ...under('()', this.between(was.getReturnType(), now.getReturnType())),
    ];
  }

  private inSymbol(was: ts.Symbol, now: ts.Symbol): string[] {
    return this.between(this.checker.getTypeOfSymbol(was), this.checker.getTypeOfSymbol(now));
  }
}

function isObject({ flags }: ts.Type): boolean {
  return !!(flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
}

/** Such as `Promise` or `Observable`, where only the type arguments are ours. */
function isLibraryType({ symbol }: ts.Type): boolean {
  return (
    !!(symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) &&
    !isOwn(symbol.declarations![0].getSourceFile().fileName)
  );
}

function fewest(lists: string[][]): string[] {
  return lists.sort((a, b) => a.length - b.length)[0] ?? [];
}

function under(step: string, paths: string[]): string[] {
  return paths.map((path) => step + path);
}
