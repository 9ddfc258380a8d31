/** One way in which a team may have set up its app. */
export interface AppKind {
  readonly angular: number;
  /** A Node major to install from npm, for an Angular that does not run on this project's oldest. */
  readonly node?: number;
  /** The major of Nx that makes the workspace, with a library. Without it, `ng new` does. */
  readonly nx?: number;
  readonly style: 'ng-module' | 'standalone';
  readonly rendersOnServer: boolean;
  readonly hasZone: boolean;
  readonly installFrom: 'tarball' | 'git';
  readonly providesHttpClient: boolean;
  /** What the generator sets up on this version. */
  readonly testRunner: 'karma' | 'jest' | 'vitest';
}

// One app for each version, since installing takes most of the time. Between them they cover the rest.
const APP_KINDS: readonly AppKind[] = [
  // Before 21, new apps use zone.js, and HttpClient is absent unless provided.
  {
    angular: 19,
    style: 'ng-module',
    rendersOnServer: true,
    hasZone: true,
    installFrom: 'tarball',
    providesHttpClient: false,
    testRunner: 'karma',
  },
  // The last Angular whose own types resolve under node10, which Jest's CommonJS mode implies.
  {
    angular: 20,
    nx: 21,
    style: 'standalone',
    rendersOnServer: false,
    hasZone: true,
    installFrom: 'tarball',
    providesHttpClient: false,
    testRunner: 'jest',
  },
  {
    angular: 21,
    style: 'standalone',
    rendersOnServer: false,
    hasZone: false,
    installFrom: 'git',
    providesHttpClient: true,
    testRunner: 'vitest',
  },
  {
    angular: 22,
    node: 24,
    style: 'standalone',
    rendersOnServer: true,
    hasZone: false,
    installFrom: 'tarball',
    providesHttpClient: false,
    testRunner: 'vitest',
  },
];

/** The kinds for the Angular versions named, or all of them when none is. */
export function selectKinds(versions: readonly string[]): readonly AppKind[] {
  if (versions.length === 0) return APP_KINDS;
  return [...new Set(versions)].map((version) => {
    const kind = APP_KINDS.find(({ angular }) => String(angular) === version);
    if (kind) return kind;
    const known = APP_KINDS.map(({ angular }) => angular).join(', ');
    throw new Error(`There is no app for Angular "${version}". Choose from ${known}.`);
  });
}
