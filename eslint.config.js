import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', '**/spec-support/**', '**/fixtures/**', 'e2e/**'];
const ANGULAR = ['@angular/.*', 'rxjs'];
const CORE = 'ngx-flagline/(internal/)?core';
const APP = [...ANGULAR, 'ngx-flagline', 'ngx-flagline/internal/(angular|core)'];
const NODE = ['node:.*', 'ngx-flagline/(internal/)?(core|formats)'];
const FLAG_FILE = 'ngx-flagline/internal/flag-file';
const COMMAND = [
  ...NODE,
  FLAG_FILE,
  'commander',
  'picocolors',
  'jsonc-parser',
  'diff',
  'magic-string',
];
// The command loads the user's project's own copies, so it may import only their types.
const COMPILERS = ['typescript', '@angular/compiler', 'prettier'];
const BROWSER_AND_NODE_GLOBALS = [
  'window',
  'document',
  'navigator',
  'location',
  'localStorage',
  'fetch',
  'process',
  'Buffer',
  'require',
];

// What older browsers that run Angular 19 lack. For the language's own library, `lib` sees to it.
const TOO_NEW_FOR_BROWSERS = [
  'Literal[regex.pattern=/\\(\\?<[=!]/]',
  'Literal[regex.flags=/v/]',
  ':matches(NewExpression, CallExpression)[callee.name="RegExp"] :matches(Literal[value=/\\(\\?<[=!]/], TemplateElement[value.raw=/\\(\\?<[=!]/])',
  'MemberExpression[object.name="AbortSignal"][property.name="any"]',
  'MemberExpression[object.name="URL"][property.name=/^(parse|canParse)$/]',
  'Identifier[name=/^(requestIdleCallback|cookieStore|URLPattern|checkVisibility)$/]',
].map((selector) => ({ selector, message: 'Some browsers that run Angular 19 lack this.' }));

/** Lets the source in `folder` import its own files and the `allowed` packages, and nothing else. */
function boundary(folder, allowed) {
  const otherParts =
    '(projects|dist|flagline|src|core|formats|adapters|testing|devtools|flag-file|server|cli|schematics|admin)';
  const patterns = [
    {
      regex: `^(?!${['\\.', ...allowed.map((name) => `${name}$`)].join('|')})`,
      message: `${folder} may import only: ${allowed.join(', ') || 'its own files'}.`,
    },
    {
      regex: `(^|/)\\.\\./${otherParts}(/|$)`,
      message: 'Reach another part through its public import path.',
    },
  ];
  // no-restricted-imports does not see import(), as an expression or as a type.
  const importCalls = patterns.map(({ regex, message }) => {
    const path = `Literal[value=/${regex.replaceAll('/', '\\x2f')}/]`;
    return {
      selector: `ImportExpression > ${path}, TSImportType > ${path}`,
      message,
    };
  });
  return {
    files: [`${folder}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        ...importCalls,
        ...(folder.startsWith('projects/flagline/') ? TOO_NEW_FOR_BROWSERS : []),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'released', 'tmp', '**/.angular', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off' } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommended, angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  {
    files: ['projects/flagline/{core,formats}/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', ...BROWSER_AND_NODE_GLOBALS] },
  },
  boundary('projects/flagline/core', []),
  boundary('projects/flagline/formats', [CORE, '@noble/hashes/.*', 're2js']),
  boundary('projects/flagline/src', [...ANGULAR, CORE]),
  boundary('projects/flagline/adapters', APP),
  boundary('projects/flagline/devtools', APP),
  boundary('projects/flagline/testing', APP),
  // Each public entry point only names what its internal one holds.
  {
    files: ['projects/flagline/{src,core/src,formats/src}/public-api.ts'],
    rules: { 'no-restricted-imports': 'off' },
  },
  boundary('projects/flag-file', [...NODE, 'jsonc-parser', 'yaml']),
  boundary('projects/server', [
    ...NODE,
    FLAG_FILE,
    'hono(/.*)?',
    '@hono/node-server',
    'prom-client',
    'pg',
    'redis',
  ]),
  boundary('projects/cli', [...COMMAND, ...COMPILERS]),
  boundary('projects/cli/src/{serve,publish}', [...COMMAND, 'ngx-flagline/(internal/)?server']),
  {
    files: ['projects/cli/**/*.ts'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { paths: COMPILERS.map((name) => ({ name, allowTypeImports: true })) },
      ],
    },
  },
  boundary('projects/schematics', [
    'node:path',
    '@angular-devkit/schematics',
    '@schematics/angular/utility',
    FLAG_FILE,
    'jsonc-parser',
  ]),
  boundary('projects/admin', [...ANGULAR, CORE, 'ngx-flagline/internal/definitions']),
  boundary('src', [...ANGULAR, 'ngx-flagline(/\\w+)?']),
);
