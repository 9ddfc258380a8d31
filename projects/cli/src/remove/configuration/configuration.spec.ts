import { removalCases } from '../spec-support/remove';

const lines = (...texts: string[]) => `${texts.join('\n')}\n`;

const reads = (...conditions: string[]) =>
  lines(
    `import { FeatureFlagService } from 'ngx-flagline';`,
    `export const read = (flags: FeatureFlagService) => [`,
    ...conditions.map((condition) => `  flags.flag(${condition}),`),
    `];`,
  );

const held = (declaration: string, more = '') =>
  lines(
    `import { FeatureFlagService } from 'ngx-flagline';`,
    `const BOTH = ${declaration};`,
    `export const read = (flags: FeatureFlagService) => flags.flag(BOTH)${more};`,
  );

const providing = (choice: string) => ({
  'a.ts': lines(
    `import { provideByFlag } from 'ngx-flagline';`,
    `import * as c from 'classes';`,
    `export const providers = [provideByFlag(c.Token, { ${choice} })];`,
  ),
});
const provided = (provider: string) =>
  lines(`import * as c from 'classes';`, `export const providers = [${provider}];`);

const server = (isFlagged: boolean, ...statements: string[]) =>
  lines(
    `import express from 'express';`,
    ...(isFlagged ? [`import { requireFlag } from 'ngx-flagline/server';`] : []),
    `const app = express();`,
    ...statements,
    `app.listen(3000);`,
  );
const SEND = `(_, response) => response.send('x')`;

const setUp = (options: string, overrides: string) =>
  lines(
    `import { provideFeatureFlags, withOverrides } from 'ngx-flagline';`,
    `export const flags = provideFeatureFlags({ source: 'f'${options} }, withOverrides(${overrides}));`,
  );

removalCases('beta', 'on', {
  'drops the key from conditions that it does not settle': {
    before: reads(
      `['beta', 'other']`,
      `['other', 'beta', '!third']`,
      `{ any: ['!beta', 'other'] }`,
      `{ any: [['beta', 'other'], 'third'] }`,
      `['other', { any: ['beta', 'third'] }]`,
    ),
    after: reads(
      `'other'`,
      `['other', '!third']`,
      `'other'`,
      `{ any: ['other', 'third'] }`,
      `'other'`,
    ),
  },
  'follows a constant that is only a condition': {
    before: held(`['beta', 'other'] as const`),
    after: held(`'other'`),
  },
  'keeps a list that is also read as a list': {
    before: held(`['beta', 'other']`, ' && BOTH.length'),
    left: [/^a.ts:3 this use/],
  },
  'provides the chosen class': {
    before: providing(`flag: 'beta', on: c.New, off: c.Old`),
    after: provided(`{ provide: c.Token, useClass: c.New }`),
  },
  'provides the chosen value': {
    before: providing(`flag: '!beta', on: c.New, off: { useValue: 1 }`),
    after: provided(`{ provide: c.Token, useValue: 1 }`),
  },
  'lists a token that is its own class alone': {
    before: providing(`flag: 'beta', on: c.Token, off: c.Old`),
    after: provided(`c.Token`),
  },
  'keeps a choice that another flag still makes': {
    before: providing(`flag: ['beta', 'other'], on: c.New, off: c.Old`),
    after: providing(`flag: 'other', on: c.New, off: c.Old`),
  },
  'keeps a provider whose other side is made with a call': {
    before: providing(`flag: 'beta', on: c.New, off: { useValue: new c.Old() }`),
    left: [/^a.ts:3 making the provider.*side effect/],
  },
  'takes requireFlag out': {
    before: server(
      true,
      `app.use('/a', requireFlag('beta'));`,
      `app.get('/b', requireFlag('beta'), ${SEND});`,
    ),
    after: server(false, `app.get('/b', ${SEND});`),
  },
});

removalCases('beta', 'off', {
  'drops the key from conditions that it does not settle': {
    before: reads(`['!beta', 'other']`, `{ any: ['other', 'beta', 'third'] }`),
    after: reads(`'other'`, `{ any: ['other', 'third'] }`),
  },
  'provides the other class': {
    before: providing(`flag: ['beta', 'other'], on: c.New, off: c.Old`),
    after: provided(`{ provide: c.Token, useClass: c.Old }`),
  },
  'deletes a handler that nothing later stands in for': {
    before: server(
      true,
      `app.get('/a/b', requireFlag('beta'), ${SEND});`,
      `app.get('/a/c', ${SEND});`,
    ),
    after: server(false, `app.get('/a/c', ${SEND});`),
  },
  'keeps the 404 where a later handler would answer': {
    before: server(true, `app.get('/a', requireFlag('beta'), ${SEND});`, `app.use(${SEND});`),
    after: server(
      false,
      `app.get('/a', (_request, response) => {`,
      `  response.sendStatus(404);`,
      `});`,
      `app.use(${SEND});`,
    ),
  },
});

// Options go only once no use is left anywhere, so these are kept apart from the cases above.
removalCases('beta', 'on', {
  'takes the key out of defaults and allow': {
    before: setUp(`, defaults: { beta: false, other: true }`, `{ allow: ['other', 'beta'] }`),
    after: setUp(`, defaults: { other: true }`, `{ allow: ['other'] }`),
  },
  'deletes options that are left empty': {
    before: setUp(`, defaults: ['beta']`, `{ allow: ['beta'] }`),
    after: setUp('', ''),
  },
  'finds the key in a whole file': {
    before: setUp(`, defaults: { version: 1, flags: { beta: { enabled: true }, other: 1 } }`, ''),
    after: setUp(`, defaults: { version: 1, flags: { other: 1 } }`, ''),
  },
  'keeps a default that another requires': {
    before: setUp(`, defaults: { flags: { beta: true, other: { requires: ['beta'] } } }`, ''),
    left: [/^a.ts:2 another flag/],
  },
});

removalCases('beta', 'on', {
  'keeps a default while the flag has a use': {
    before: {
      'a.ts': setUp(`, defaults: ['beta']`, ''),
      'b.ts': held(`['beta', 'other']`, ' && BOTH.length'),
    },
    left: [/^a.ts:2 this stays while/, /^b.ts:3 this use/],
  },
});
