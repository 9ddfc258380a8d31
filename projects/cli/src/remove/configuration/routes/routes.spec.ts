import { removalCases } from '../../spec-support/remove';

/** A file of routes, which imports the guards that they name. */
function routes(...items: string[]) {
  const body = items.map((item) => `  ${item},\n`).join('');
  const guards = ['FeatureFlagGuard', 'featureFlagGuard'].filter((name) => body.includes(name));
  return [
    ...(guards.length ? [`import { ${guards.join(', ')} } from 'ngx-flagline';`] : []),
    ...(body.includes('app.') ? [`import * as app from 'app';`] : []),
    `export const routes = [\n${body}];\n`,
  ].join('\n');
}

const HOME = `{ path: '', component: app.Home }`;
const data = (flag = 'beta', redirect = '') =>
  `data: { requiredFeatureFlag: '${flag}'${redirect && `, featureFlagRedirect: '${redirect}'`} }`;
const page = (kind: string, flag?: string, redirect?: string, path = 'a') =>
  `{ path: '${path}', component: app.A, ${kind}: [featureFlagGuard], ${data(flag, redirect)} }`;
const OPEN = `{ path: 'a', component: app.A }`;
const parent = (fields: string, ...children: string[]) =>
  `{ path: 'p', ${fields && `${fields}, `}children: [${children.join(', ')}] }`;

const COMMENTED = `{
    // The old address
    path: 'a',
    component: app.A,
    canActivate: [FeatureFlagGuard, app.auth],
    data: {
      title: 'A',
      requiredFeatureFlag: 'beta', // Until May
      featureFlagRedirect: 'pricing?from=a',
    },
  }`;

const lazy = (route: string, child: string) => ({
  'a.ts': routes(`{ path: 'p', ${route}loadChildren: () => import('./b').then((m) => m.routes) }`),
  'b.ts': routes(child),
});

removalCases('beta', 'on', {
  'drops the guard and its data': {
    before: routes(page('canActivate', 'beta', '/x')),
    after: routes(OPEN),
  },
  'keeps other guards, data and comments': {
    before: routes(COMMENTED),
    after: routes(`{
    // The old address
    path: 'a',
    component: app.A,
    canActivate: [app.auth],
    data: {
      title: 'A',
    },
  }`),
  },
  'deletes a twin that can no longer match': {
    before: routes(page('canMatch'), `{ path: 'a', component: app.Old }`, HOME),
    after: routes(OPEN, HOME),
  },
  'deletes a twin that needs the flag off': {
    before: routes(page('canMatch', '!beta').replace('app.A', 'app.Old'), page('canMatch')),
    after: routes(OPEN),
  },
  'drops the guard of a lazy child that inherits the flag': {
    before: lazy(`${data()}, `, `{ path: 'a', component: app.A, canMatch: [featureFlagGuard] }`),
    after: lazy('', OPEN),
  },
  'keeps the guard for a flag above': {
    before: routes(parent(data('other'), page('canActivate'))),
    after: routes(
      parent(data('other'), `{ path: 'a', component: app.A, canActivate: [featureFlagGuard] }`),
    ),
  },
  "drops a parent's guard and redirect with the last flag": {
    before: routes(
      parent(
        `canActivateChild: [featureFlagGuard], data: { featureFlagRedirect: '/x' }`,
        `{ path: 'a', component: app.A, ${data()} }`,
      ),
    ),
    after: routes(parent('', OPEN)),
  },
  "moves a parent's guard to the children that still have a flag": {
    before: routes(
      parent(
        `canActivateChild: [featureFlagGuard]`,
        `{ path: 'a', component: app.A, ${data()} }`,
        `{ path: 'b', component: app.A, ${data('other')} }`,
      ),
    ),
    after: routes(parent('', OPEN, page('canActivate', 'other', '', 'b'))),
  },
  'lists a guard that wraps the real one': {
    before: routes(page('canActivate').replace('[feature', '[(route) => feature')),
    left: [/:4 a guard of the app's own/],
  },
  'lists a route with a spread': {
    before: routes(page('canActivate').replace('{', '{ ...app.common,')),
    left: [/:4 a spread/],
  },
});

removalCases('beta', 'off', {
  'becomes the redirect that it gave': {
    before: routes(COMMENTED),
    after: routes(`{
    // The old address
    path: 'a',
    pathMatch: 'full',
    redirectTo: '/pricing?from=a',
  }`),
  },
  'goes home when no redirect is given': {
    before: routes(page('canActivate'), HOME),
    after: routes(`{ path: 'a', pathMatch: 'full', redirectTo: '/' }`, HOME),
  },
  'goes when the wildcard leads to the same place': {
    before: routes(page('canActivate', 'beta', '/x'), `{ path: '**', redirectTo: '/x' }`),
    after: routes(`{ path: '**', redirectTo: '/x' }`),
  },
  'gives way to its twin, and takes its comment along': {
    before: routes(`// The beta page\n  ${page('canMatch')}`, OPEN),
    after: routes(OPEN),
  },
  'redirects every URL that canMatch was asked about': {
    before: routes(page('canMatch', 'beta', '/x/:id', 'a/:id')),
    after: routes(`{ path: 'a/:id', redirectTo: '/x/:id' }`),
  },
  'lets an earlier guard answer first': {
    before: routes(page('canActivate', 'beta', '/x').replace('[feature', '[app.auth, feature')),
    after: `import * as app from 'app';
import { inject } from '@angular/core';
import { Router } from '@angular/router';
export const routes = [
  { path: 'a', canActivate: [app.auth, () => inject(Router).parseUrl('/x')], children: [] },
];
`,
  },
  "lists a redirect with a parent's parameter": {
    before: routes(page('canActivate', 'beta', '/org/:id')),
    left: [/:4 redirectTo cannot fill in/],
  },
  'lists a redirect function': {
    before: routes(page('canActivate', 'beta', '/x').replace(`'/x'`, `() => '/x'`)),
    left: [/:4 this route's redirect is worked out/],
  },
  'lists a named outlet that closes': {
    before: routes(page('canActivate').replace('{', `{ outlet: 'side',`)),
    left: [/:4 a refusal closes this named outlet/],
  },
  'lists a refusal that leads back': {
    before: routes(page('canActivate', 'beta', '', '')),
    left: [/:4 a refusal leads back/],
  },
  'lists data that no guard reads': {
    before: routes(`{ path: 'a', component: app.A, ${data()} }`),
    left: [/:3 no guard/],
  },
  'lists children whose URLs a later route shares': {
    before: routes(
      parent(`canActivate: [featureFlagGuard], ${data()}`, OPEN),
      `{ path: 'p/help', component: app.Help }`,
    ),
    left: [/:4 later routes may share URLs/],
  },
});
