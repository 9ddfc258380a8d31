import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../package/manifest';
import { entryFiles, isOwn, OPTIONS } from './declarations';
import { toStructural } from './structural';

/** That one type is assignable to another, both written as source code. */
export interface Claim {
  readonly label: string;
  readonly from: string;
  readonly to: string;
}

const CLAIMS_FILE = join(ROOT, 'claims.ts');
/** The compiler's codes for a module or a name that it cannot find. */
const UNRESOLVED = [2304, 2305, 2307, 2459, 2503, 2552, 2614, 2694, 2724, 7016];

const libraries = new Map<string, ts.SourceFile | undefined>();

/** Loads the declarations of the packages in these folders, in their structural form. */
export function compile(packages: readonly string[], claims = ''): ts.Program {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (name === CLAIMS_FILE) return ts.createSourceFile(name, claims, version);
    if (isOwn(name)) {
      const text = host.readFile(name);
      return text === undefined ? text : ts.createSourceFile(name, toStructural(text), version);
    }
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  const cache = ts.createModuleResolutionCache(ROOT, host.getCanonicalFileName, OPTIONS);
  host.resolveModuleNameLiterals = (literals, file) =>
    literals.map(({ text }) => {
      // A package finds itself through the manifest at its top, past any that the build left below.
      const [top] = packages
        .filter((folder) => file.startsWith(`${folder}/`))
        .sort((a, b) => b.length - a.length);
      const from = top && /^ngx-flagline(\/|$)/.test(text) ? join(top, 'index.d.ts') : file;
      return ts.resolveModuleName(text, from, OPTIONS, host, cache);
    });
  const roots = packages.flatMap((folder) => [...entryFiles(folder).values()]);
  return ts.createProgram([...roots, CLAIMS_FILE], OPTIONS, host);
}

/** The claims that do not hold, each with the compiler's reason. */
export function falseClaims(packages: readonly string[], claims: readonly Claim[]): string[] {
  const lines = claims.map(({ from, to }) => `(value: ${from}): ${to} => value;`);
  const program = compile(packages, lines.join('\n'));
  const file = program.getSourceFile(CLAIMS_FILE)!;
  return [
    ...unresolved(program),
    ...program.getSemanticDiagnostics(file).map((error) => {
      const { label } = claims[file.getLineAndCharacterOfPosition(error.start!).line];
      return `${label} has narrowed. ${reasonOf(error)}`;
    }),
  ];
}

/** A type that cannot be found is `any`, of which every claim holds. */
function unresolved(program: ts.Program): string[] {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => isOwn(fileName) && fileName !== CLAIMS_FILE)
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .filter(({ code }) => UNRESOLVED.includes(code))
    .map(
      (error) => `${relative(ROOT, error.file!.fileName)} cannot be checked. ${reasonOf(error)}`,
    );
}

function reasonOf({ messageText }: ts.Diagnostic): string {
  return ts
    .flattenDiagnosticMessageText(messageText, '\n')
    .replace(/import\("[^"]*"[^)]*\)\./g, '');
}
