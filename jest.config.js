const shared = {
  transform: { '\\.(ts|mjs)$': '<rootDir>/scripts/jest/transformer.cjs' },
  transformIgnorePatterns: ['node_modules/(?!.*\\.mjs$)'],
  moduleFileExtensions: ['ts', 'js', 'json', 'mjs'],
  // Reading a global is slow in Jest's sandbox. Those that a spec may replace, such as Date, stay out.
  sandboxInjectedGlobals: ['Array', 'JSON', 'Math', 'Number', 'Object', 'Reflect', 'String'],
  roots: ['<rootDir>/projects'],
  restoreMocks: true,
  moduleNameMapper: {
    '^\\./module-url$': '<rootDir>/projects/server/spec-support/module-url.cjs',
    '^ngx-flagline$': '<rootDir>/projects/flagline/src/public-api.ts',
    '^ngx-flagline/server$': '<rootDir>/projects/server/src/public-api.ts',
    '^ngx-flagline/internal/angular$': '<rootDir>/projects/flagline/src/internal-api.ts',
    '^ngx-flagline/internal/(core|formats)$': '<rootDir>/projects/flagline/$1/src/internal-api.ts',
    '^ngx-flagline/internal/(flag-file|server)$': '<rootDir>/projects/$1/src/internal-api.ts',
    '^ngx-flagline/(\\w+)$': '<rootDir>/projects/flagline/$1/src/public-api.ts',
  },
};

const ANGULAR_SPECS = 'projects/flagline/(src|testing|adapters|devtools)/';

const COMMAND_SPECS = 'projects/(cli|schematics)/';

const angular = (mode) => ({
  ...shared,
  displayName: mode,
  testEnvironment: '<rootDir>/projects/flagline/spec-support/browser-environment.cjs',
  testRegex: `${ANGULAR_SPECS}.*\\.spec\\.ts$`,
  setupFilesAfterEnv: [`<rootDir>/projects/flagline/spec-support/setup-${mode}.ts`],
});

export default {
  // Specs start real processes and servers, on machines that may be busy.
  testTimeout: 120_000,
  // Jest leaves one core free, which on a machine with two is half of them.
  maxWorkers: '100%',
  projects: [
    {
      ...shared,
      displayName: 'node',
      testEnvironment: 'node',
      testRegex: '\\.spec\\.ts$',
      testPathIgnorePatterns: [ANGULAR_SPECS, COMMAND_SPECS, '/fixtures/'],
    },
    {
      ...shared,
      displayName: 'command',
      testEnvironment: '<rootDir>/projects/cli/spec-support/command-environment.cjs',
      testRegex: `${COMMAND_SPECS}.*\\.spec\\.ts$`,
      testPathIgnorePatterns: ['/fixtures/'],
      globalSetup: '<rootDir>/projects/cli/spec-support/install-package.cjs',
    },
    angular('zone'),
    angular('zoneless'),
  ],
};
