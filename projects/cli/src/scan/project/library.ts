import type ts from 'typescript';

const FOLDER = '/flagline-scan-library/';

const HTTP_REQUEST = `
  import { RequestFlags } from 'ngx-flagline/server';
  export interface Request { flags: RequestFlags }
  export interface IncomingMessage { flags: RequestFlags }`;

/**
 * All that the scan knows of packages. Reading these lines in place of node_modules is what makes
 * it fast. A first parameter named `condition`, `key` or `token` says how a function takes a flag.
 */
const DECLARATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'ngx-flagline': `
      export class FeatureFlagService {
        isFeatureEnabled(condition); isFeatureEnabledAsync(condition);
        getFlag(condition); flag(condition); getValue(key); explain(key);
      }
      export class FeatureFlagPipe { transform(condition); }
      export function provideByFlag(token, choice);`,
    'ngx-flagline/core': `
      export interface FlagSet { isEnabled(key); evaluate(key); }
      export function readFlags(): FlagSet;`,
    'ngx-flagline/server': `
      export interface RequestFlags { isEnabled(key); evaluate(key); }
      export function requireFlag(key);`,
    '@angular/core': `
      export function Component(); export function Directive(); export function Input();
      export function Inject(); export function inject(); export function InjectionToken();`,
    express: HTTP_REQUEST,
    'node:http': HTTP_REQUEST,
  }),
);

/** The name of every method above that takes a flag. */
export const FLAG_METHODS: readonly string[] = [...DECLARATIONS.values()].flatMap(
  (text) => text.match(/\w+(?=\((condition|key)\))/g) ?? [],
);

/** The imaginary file that stands for a package, if the scan knows the package. */
export function libraryFile(moduleName: string): string | undefined {
  return DECLARATIONS.has(moduleName) ? `${FOLDER}${moduleName}.d.ts` : undefined;
}

export function libraryText(path: string): string | undefined {
  return path.startsWith(FOLDER)
    ? DECLARATIONS.get(path.slice(FOLDER.length, -'.d.ts'.length))
    : undefined;
}

export function isInLibrary(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(FOLDER);
}
