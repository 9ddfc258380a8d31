/** A test's choice of options. It travels in a cookie, so that one build serves every test. */
export interface Setup {
  readonly source?: 'file' | 'ofrep' | 'httpClient' | 'missingFile' | 'twoMissingFiles';
  readonly poll?: number;
  readonly interceptors?: boolean;
  readonly timeout?: number;
  readonly blocking?: boolean;
  readonly zoneless?: boolean;
  readonly features?: readonly ('cache' | 'overrides' | 'visitorId')[];
  readonly user?: string;
  /** Who the browser finds signed in, where that is not `user`. */
  readonly browserUser?: string;
  /** The user is known only after a wait, as from a session store. */
  readonly isUserAsync?: boolean;
}

export function readSetup(cookies: string | null | undefined): Setup {
  return JSON.parse(decodeURIComponent(/\bsetup=([^;]*)/.exec(cookies ?? '')?.[1] ?? '{}'));
}
