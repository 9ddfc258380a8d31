declare const ngDevMode: unknown;
declare const ngServerMode: unknown;

/** False only in an Angular app's production bundle for the browser, which drops the text behind it. */
export const VERBOSE: boolean =
  typeof ngDevMode === 'undefined' ||
  typeof ngServerMode === 'undefined' ||
  !!ngDevMode ||
  !!ngServerMode;
