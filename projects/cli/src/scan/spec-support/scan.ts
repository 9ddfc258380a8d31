import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { project } from '../../../spec-support/project';

/** SCAN_COMPILERS names another node_modules folder, to run these specs on another Angular. */
const MODULES = process.env['SCAN_COMPILERS'] ?? resolve(__dirname, '../../../../../node_modules');

export const IMPORTS = `import { Component, Directive, Inject, InjectionToken, Injector, Input, inject } from '@angular/core'; import { FeatureFlagService, provideByFlag } from 'ngx-flagline';`;

/** A project with its own compilers, and by default a flag file with no flags. */
export function app(
  files: Record<string, unknown>,
  packages = ['typescript', '@angular/compiler'],
) {
  const created = project({ 'flags.json': { version: 1, flags: {} }, ...files });
  for (const name of packages) {
    const link = join(created.folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(MODULES, name), link, 'junction');
  }
  return {
    ...created,
    scan: (...args: string[]) => created.flagline('scan', '--flags', 'flags.json', ...args),
  };
}

/**
 * Scans files whose lines say what they hold: `=> a b` for keys, and `=> ?` for one that cannot be
 * resolved. The scan must find just that, each on its line.
 */
export function expectMarkedUses(files: Record<string, string>) {
  const marked = Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const keys = /(?:\/\/|<!--) => (.*?)(?: -->)?\s*$/.exec(line)?.[1].split(' ') ?? [];
      return keys.map((key) => `${file}:${index + 1} ${key}`);
    }),
  );
  const { stdout, stderr } = app(files).scan('--json');
  expect(stderr).toBe('');
  const { unknown, dynamic } = JSON.parse(stdout);
  const found = [...unknown, ...dynamic].map(
    ({ file, line, key = '?' }) => `${file}:${line} ${key}`,
  );
  expect(found.sort()).toEqual(marked.sort());
}
