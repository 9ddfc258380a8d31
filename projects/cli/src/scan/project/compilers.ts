import type * as Angular from '@angular/compiler';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type ts from 'typescript';

export type TypeScript = typeof ts;
export type AngularCompiler = typeof Angular;

/** The project's own copy, which knows the syntax that the project may use. */
export function loadTypeScript(folder: string): TypeScript {
  const typescript = createRequire(import.meta.url)(locate('typescript', folder));
  if (!typescript.createProgram) {
    throw new Error(
      `${folder}: its TypeScript ${typescript.version} has no compiler API. Install the version that your Angular uses.`,
    );
  }
  return typescript;
}

export function loadAngularCompiler(folder: string): Promise<AngularCompiler> {
  return import(pathToFileURL(locate('@angular/compiler', folder)).href);
}

function locate(name: string, folder: string): string {
  try {
    return createRequire(join(resolve(folder), 'package.json')).resolve(name);
  } catch {
    throw new Error(
      `${folder}: scan needs the project's own "${name}", which is not installed there. Run "npm install", or "npm install --save-dev ${name}".`,
    );
  }
}
