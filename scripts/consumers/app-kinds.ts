/** One way in which a team may have set up its app. */
export interface AppKind {
  readonly angular: number;
  /** A Node major to install from npm, for an Angular that does not run on this project's oldest. */
  readonly node?: number;
  readonly style: 'ng-module' | 'standalone';
  readonly installFrom: 'tarball' | 'git';
  readonly providesHttpClient: boolean;
  /** What `ng new` sets up on this version. */
  readonly testRunner: 'karma' | 'vitest';
}

const APP_KINDS: readonly AppKind[] = [
  // Only on 20 does `ng new` use zone.js, and only there is HttpClient absent unless provided.
  {
    angular: 20,
    style: 'ng-module',
    installFrom: 'tarball',
    providesHttpClient: false,
    testRunner: 'karma',
  },
  {
    angular: 21,
    style: 'standalone',
    installFrom: 'git',
    providesHttpClient: true,
    testRunner: 'vitest',
  },
  {
    angular: 22,
    node: 24,
    style: 'standalone',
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
