// Run by node:test, because jest cannot load an ES module configuration into ESLint.
import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { entryPoints, ROOT } from '../package/manifest';

const eslint = new ESLint({ cwd: ROOT });

async function isRefused(filePath, code) {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath });
  assert.equal(fatalErrorCount, 0);
  return messages.some(({ ruleId, severity }) => severity === 2 && /no-restricted/.test(ruleId));
}

const BOUNDARIES = {
  'projects/flagline/core/src/reading/file.ts': {
    allowed: ['./decode', '../deciding/rule'],
    refused: ['@angular/core', 'rxjs', 'node:fs', 'fs', 'ngx-flagline', '../../../src/public-api'],
  },
  'projects/flagline/src/lib/file.ts': {
    allowed: ['@angular/common/http', 'rxjs', 'ngx-flagline/core', './sources/source'],
    refused: ['ngx-flagline/testing', 'node:fs', '../../core/src/public-api', './../../core/src'],
  },
  'projects/flagline/testing/src/file.ts': {
    allowed: ['@angular/core', 'ngx-flagline'],
    refused: ['ngx-flagline/core', '../../src/lib/provide'],
  },
  'projects/flag-file/src/checking/file.ts': {
    allowed: ['node:fs', 'yaml', 'ngx-flagline/internal/formats', '../opening/flag-file'],
    refused: ['ngx-flagline/server', 'ngx-flagline/internal/server', '../../../cli/src/options'],
  },
  'projects/server/src/file.ts': {
    allowed: ['hono', 'ngx-flagline/internal/flag-file'],
    refused: ['ngx-flagline', 'commander', '../../flag-file/src/disk'],
  },
  'projects/cli/src/check/file.ts': {
    allowed: ['commander', 'ngx-flagline/internal/flag-file'],
    refused: ['ngx-flagline/server', 'ngx-flagline/internal/server'],
  },
  'projects/cli/src/serve/file.ts': {
    allowed: ['ngx-flagline/server', 'ngx-flagline/internal/server'],
    refused: ['hono', '../../../server/src/listen'],
  },
  'projects/schematics/src/file.ts': {
    allowed: ['ngx-flagline/internal/flag-file'],
    refused: ['ngx-flagline/server', 'ngx-flagline/internal/server'],
  },
  'src/app/file.ts': {
    allowed: ['ngx-flagline', 'ngx-flagline/core', './shop/cart'],
    refused: [
      '../../projects/flagline/src/public-api',
      '../../dist/flagline',
      'ngx-flagline/src/lib/provide',
      'ngx-flagline/internal/angular',
      'ngx-flagline/internal/core',
    ],
  },
};

const waysToImport = (path) => [
  `import '${path}';`,
  `import type { A } from '${path}';`,
  `export * from '${path}';`,
  `void import('${path}');`,
  `export type A = import('${path}').A;`,
];

for (const [file, { allowed, refused }] of Object.entries(BOUNDARIES)) {
  for (const path of [...allowed, ...refused]) {
    const expected = refused.includes(path);
    it(`${expected ? 'refuses' : 'allows'} ${path} in ${file}`, async () => {
      for (const code of waysToImport(path)) {
        assert.equal(await isRefused(file, code), expected, code);
      }
    });
  }
}

it('refuses browser and Node globals in core', async () => {
  for (const name of ['window', 'document', 'process']) {
    assert.ok(await isRefused('projects/flagline/core/src/file.ts', `void ${name};`), name);
  }
});

it('has a boundary around every entry point', async () => {
  const { paths } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8')).compilerOptions;
  for (const { importPath } of entryPoints()) {
    const file = join(ROOT, dirname(paths[importPath][0]), 'file.ts');
    assert.ok(await isRefused(file, `import 'unlisted';`), importPath);
  }
});
