import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { removeFrom } from '../../spec-support/remove';

const MODULES = resolve(__dirname, '../../../../../../node_modules');
const GUARD = 'featureFlagGuard';
const page = (name: string) => `component: Page, title: '${name}'`;
const flagged = (flag: string, redirect = '') =>
  `data: { requiredFeatureFlag: '${flag}'${redirect && `, featureFlagRedirect: '${redirect}'`} }`;

const tables = fc
  .record({
    flag: fc.constantFrom('beta', '!beta'),
    redirect: fc.constantFrom('', '/away', 'away?from=a#top'),
    guards: fc.constantFrom(
      `canActivate: [${GUARD}]`,
      `canActivate: [FeatureFlagGuard, auth]`,
      `canActivate: [auth, ${GUARD}]`,
      `canMatch: [${GUARD}]`,
      `canMatch: [FeatureFlagGuard], canActivate: [auth]`,
      `canMatch: [auth, ${GUARD}]`,
    ),
    shows: fc.constantFrom(
      page('a'),
      `children: [{ path: '', ${page('a')} }, { path: ':id', ${page('b')} }]`,
      `children: [{ path: '', ${page('a')} }, { path: ':id', ${page('b')}, canActivate: [${GUARD}] }]`,
    ),
    parent: fc.constantFrom(
      '',
      'canActivate: [auth],',
      `canActivateChild: [${GUARD}],`,
      `data: { featureFlagRedirect: '/parent' },`,
      `canActivate: [${GUARD}], ${flagged('other', '/parent')},`,
      `canMatch: [${GUARD}], ${flagged('other')},`,
    ),
    earlier: fc.constantFrom('', `{ path: '', pathMatch: 'full', redirectTo: 'a' },`),
    later: fc.constantFrom(
      '',
      `{ path: 'a', ${page('twin')}, ${flagged('third')} },`,
      `{ path: 'a/c', ${page('longer')}, ${flagged('third')} },`,
      `{ path: ':id', ${page('any')}, canActivate: [${GUARD}], ${flagged('other')} },`,
      `{ path: '**', redirectTo: '/away' },`,
    ),
  })
  .map(
    ({ flag, redirect, guards, shows, parent, earlier, later }) => `
import { FeatureFlagGuard, featureFlagGuard } from 'ngx-flagline';
import { auth, Page } from '../pages';
export default [
  { path: 'p', ${parent} children: [
    ${earlier}
    { path: 'a', ${guards}, ${flagged(flag, redirect)}, ${shows} },
    ${later}
  ] },
  ...['', 'away', 'parent', 'login', '**'].map((path) => ({ path, component: Page, title: path })),
];
`,
  );

const PAGES = `
import { Component, inject } from '@angular/core';
import { Router } from '@angular/router';
export const user = { isSignedIn: true };
export const auth = () => user.isSignedIn || inject(Router).parseUrl('/login');
export const Page = Component({ selector: 'app-page', template: '' })(class {});
`;

/** Prints where each URL leads, for each table of routes. */
const visitor = (count: number) => `
import '@angular/compiler';
import { provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { provideRouter, Router, withDisabledInitialNavigation } from '@angular/router';
import { FeatureFlagController, provideFeatureFlagsTesting } from 'ngx-flagline/testing';
import { Page, user } from './pages';
${Array.from({ length: count }, (_, index) => `import t${index} from './src/${index}';`).join('\n')}

async function visit(injector, routes) {
  const router = injector.get(Router);
  const seen = [];
  router.resetConfig(routes);
  for (const [other, isSignedIn] of [[true, true], [true, false], [false, true]]) {
    injector.get(FeatureFlagController).set('other', other);
    user.isSignedIn = isSignedIn;
    for (const url of ['/p', '/p/a?q=1', '/p/a/b', '/p/z', '/p/a/c']) {
      await router.navigateByUrl('/start');
      await router.navigateByUrl(url).catch(() => undefined);
      let route = router.routerState.snapshot.root;
      while (route.firstChild) route = route.firstChild;
      seen.push([other, isSignedIn, url, router.url, route.title].join(' '));
    }
  }
  return seen;
}

const providers = [
  provideServerRendering(),
  provideZonelessChangeDetection(),
  provideRouter([], withDisabledInitialNavigation()),
  provideFeatureFlagsTesting({ beta: true, third: true }),
];
renderApplication(async (context) => {
  const app = await bootstrapApplication(Page, { providers }, context);
  const seen = [];
  for (const routes of [${Array.from({ length: count }, (_, index) => `t${index}`)}])
    seen.push(await visit(app.injector, routes));
  console.log(JSON.stringify(seen));
  return app;
}, { document: '<app-page></app-page>' });
`;

it('leads every URL to the same page as before, with the real router', () => {
  const before = fc.sample(tables, { seed: 15, numRuns: 60 });
  const files = Object.fromEntries(before.map((text, index) => [`src/${index}.ts`, text]));
  const { folder, write, read, left } = removeFrom({ ...files, 'pages.ts': PAGES }, 'beta', 'on');
  write('visit.ts', visitor(before.length));
  const visit = (): string[][] => {
    const outfile = join(folder, 'visit.mjs');
    buildSync({
      entryPoints: [join(folder, 'visit.ts')],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      external: ['xhr2'],
      nodePaths: [MODULES],
    });
    const output = execFileSync(process.execPath, [outfile], { encoding: 'utf8', stdio: 'pipe' });
    return JSON.parse(output.slice(output.indexOf('[[')));
  };

  const after = Object.keys(files).map(read);
  const pagesAfter = visit();
  Object.entries(files).forEach(([name, text]) => write(name, text));
  visit().forEach((pages, index) => {
    const routes = [before[index], after[index]];
    expect({ routes, pages: pagesAfter[index] }).toEqual({ routes, pages });
  });
  expect(after.filter((text) => text.includes('beta'))).toHaveLength(left.length);
  expect(left.length).toBeLessThan(before.length / 5);
}, 120_000);
