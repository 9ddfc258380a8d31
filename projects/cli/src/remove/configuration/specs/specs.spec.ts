import { removalCases } from '../../spec-support/remove';

const PLAIN = `export const page = 1;\n`;
const FLAGGED = `import { FeatureFlagService } from 'ngx-flagline';
export const page = (flags: FeatureFlagService) => flags.flag('other');
`;

/** A spec of `page.ts`, which imports the helpers that it names. */
function spec(setUp: string, body = 'expect(page).toBeDefined();', page = FLAGGED) {
  const helpers = [
    'FeatureFlagController',
    'FeatureFlagTestingModule',
    'flagCombinations',
    'provideFeatureFlagsTesting',
  ].filter((name) => (setUp + body).includes(name));
  const imports = helpers.length
    ? `import { ${helpers.join(', ')} } from 'ngx-flagline/testing';\n`
    : '';
  const text = `import { TestBed } from '@angular/core/testing';
${imports}import { page } from './page';

it('beta', () => {
  TestBed.configureTestingModule({${setUp && ` ${setUp} `}});
  ${body}
});
`;
  return { 'page.ts': page, 'page.spec.ts': text };
}

const given = (flags: string) => `providers: [provideFeatureFlagsTesting(${flags})]`;
const set = (value: boolean) =>
  `TestBed.inject(FeatureFlagController).set('beta', ${value});\n  expect(page).toBeDefined();`;

removalCases('beta', 'on', {
  'drops the winning entry': {
    before: spec(given(`{ beta: true, other: true }`)),
    after: spec(given(`{ other: true }`)),
  },
  'drops the key from a list': {
    before: spec(`imports: [FeatureFlagTestingModule.withFlags(['other', 'beta'])]`),
    after: spec(`imports: [FeatureFlagTestingModule.withFlags(['other'])]`),
  },
  'keeps an empty provider that the code needs': {
    before: spec(given(`{ beta: true }`)),
    after: spec(given('')),
  },
  'deletes an empty provider that nothing needs': {
    before: spec(given(`{ beta: true }`), undefined, PLAIN),
    after: spec('', undefined, PLAIN),
  },
  "keeps the provider for a declared component's template": {
    before: {
      ...spec(
        given(`['beta']`),
        undefined,
        `import { Component } from '@angular/core';
@Component({ standalone: false, templateUrl: './page.html' })
export class page {}
`,
      ),
      'page.html': `<p *featureFlag="'other'"></p>`,
    },
    after: { 'page.spec.ts': spec(given(''))['page.spec.ts'] },
  },
  'drops a set that changes nothing': {
    before: spec(given(`{ beta: true }`), set(true)),
    after: spec(given('')),
  },
  'lists the losing side': {
    before: spec(given(`{ beta: false }`)),
    left: [/^page.spec.ts:6 this sets the result that was removed/],
  },
  'lists a value that it cannot tell': {
    before: spec(given(`{ beta: { rules: [{ rollout: 50 }] } }`)),
    left: [/:6 this may set/],
  },
  'lists a spec that switches the flag off': {
    before: spec(given(`{ beta: true }`), set(false)),
    left: [/:6 this switches/, /:7 this switches/],
  },
  'lists a spec that starts without the flag and switches it on': {
    before: spec(given(''), set(true)),
    left: [/:7 this switches/],
  },
  'lists combinations': {
    before: spec('', `flagCombinations(['beta', 'other']).forEach(page);`),
    left: [/:7 this spec names the flag/],
  },
  'keeps the entry for a spec that reads the flag itself': {
    before: spec(given(`['beta']`), `expect(page().isFeatureEnabled('beta')).toBe(true);`),
    left: [/:6 this stays/, /:7 this spec names the flag/],
  },
  'keeps the entry for code that still reads the flag': {
    before: spec(
      given(`['beta']`),
      undefined,
      `import { FeatureFlagService } from 'ngx-flagline';
export const page = (flags: FeatureFlagService) => flags.explain('beta').layer;
`,
    ),
    left: [/^page.spec.ts:6 this stays/, /^page.ts:2/],
  },
});

const SET_UP = `import { provideFeatureFlagsTesting } from 'ngx-flagline/testing';
export const providers = [provideFeatureFlagsTesting({ beta: false })];
`;

removalCases('beta', 'off', {
  'keeps the provider of a shared set-up': {
    before: SET_UP,
    after: SET_UP.replace('{ beta: false }', ''),
  },
  'drops the winning entry': {
    before: spec(given(`{ other: true, beta: false }`)),
    after: spec(given(`{ other: true }`)),
  },
  'lists a key in a list, which is on': {
    before: spec(given(`['beta']`)),
    left: [/:6 this sets the result that was removed/],
  },
});

removalCases('banner', 'bold', {
  "drops the variant's value": {
    before: spec(given(`{ banner: 'Order now!' }`)),
    after: spec(given('')),
  },
  'lists the value of another variant': {
    before: spec(given(`{ banner: 'Order' }`)),
    left: [/:6 this sets the result that was removed/],
  },
});
