declare const ngDevMode: unknown;

// The numbers are public: docs/errors.md lists them, and they never change meaning.
export const NOT_SET_UP = 301;
export const SET_UP_TWICE = 302;
export const TIMED_OUT = 303;
export const REQUEST_FAILED = 304;
export const NO_CONTEXT = 305;
export const NO_ANSWER = 306;
export const UNKNOWN_KEY = 307;
export const NOT_A_SWITCH = 308;
export const BAD_CONDITION = 309;
export const ROUTE_WITHOUT_FLAG = 310;
export const REDIRECT_LOOP = 311;
export const BAD_OVERRIDE = 312;
export const SINK_FAILED = 313;
export const BAD_IDENTITY = 314;
export const EVENTS_REFUSED = 315;
export const ERRORS_NOT_TRACKED = 316;
export const BAD_REDIRECT = 320;
export const NO_OTHER_ROUTE = 321;
export const BAD_CONSENT = 322;

/** A production build keeps the cause and the number, and drops the advice. */
export function message(code: number, cause: string): string {
  const remedy = typeof ngDevMode === 'undefined' || ngDevMode ? remedyFor(code) : '';
  return `${cause}.${remedy && ` ${remedy}`} (FL${code})`;
}

export function warn(text: string): void {
  console.warn(`Flagline: ${text}`);
}

export function logError(text: string): void {
  console.error(`Flagline: ${text}`);
}

export function toError(thrown: unknown): Error {
  if (thrown instanceof Error) return thrown;
  // HttpErrorResponse, and errors from another realm, have a message but are no Error.
  return new Error(`${(thrown as Error | null)?.message ?? thrown}`, { cause: thrown });
}

function remedyFor(code: number): string {
  switch (code) {
    case NOT_SET_UP:
      return "Add provideFeatureFlags({ source }) to the app's providers, or import FeatureFlagModule.forRoot({ source }) in its root module. In a spec, use provideFeatureFlagsTesting().";
    case SET_UP_TWICE:
      return "Two in one injector are merged, and one in a route's providers has flags of its own. Unless that is meant, keep only the one at the root, and import FeatureFlagModule without forRoot() elsewhere.";
    case TIMED_OUT:
      return 'A late answer is still used. Raise the timeout option to wait longer.';
    case REQUEST_FAILED:
      return 'Check the URL, that the server is up, and that it allows this origin and user.';
    case NO_CONTEXT:
      return 'Sources are asked only once it is known, so give {} for a signed-out visitor.';
    case NO_ANSWER:
      return 'A source must give a flag document.';
    case UNKNOWN_KEY:
      return 'Add it to the flag file or to the defaults, or correct the key.';
    case NOT_A_SWITCH:
      return 'Read it with getValue(), or compare it with "is" in *featureFlag.';
    case BAD_CONDITION:
      return `Use 'key', '!key', an array or { any: [...] }. In a template, quote the key: *featureFlag="'key'".`;
    case ROUTE_WITHOUT_FLAG:
      return "Add data: { requiredFeatureFlag: 'key' } to the route, or remove the guard.";
    case REDIRECT_LOOP:
      return 'Point featureFlagRedirect (default "/") at a route that is open when the flag is off.';
    case BAD_OVERRIDE:
      return 'Write ?ff=a,!b,banner:bold, or clear overrides with ?ff=reset.';
    case SINK_FAILED:
      return 'Flags are not affected, but events may be lost. Check the sink.';
    case BAD_IDENTITY:
      return 'Any change of context counts as a new identity meanwhile. Give plain data for every context, such as [user?.id, company].';
    case EVENTS_REFUSED:
      return 'The others were kept. Correct the call to track() or the ids. Later refusals are not shown.';
    case ERRORS_NOT_TRACKED:
      return 'Put withErrorTracking() beside withTracking(sink), in an app whose ErrorHandler is not frozen.';
    case BAD_REDIRECT:
      return "Going to / instead. Give a URL in this app, such as '/org/:id/home' where the route has :id, or a function that gives such a URL, a UrlTree or a RedirectCommand.";
    case NO_OTHER_ROUTE:
      return "Add featureFlagRedirect to its data, or a route for when it is refused, such as '**'.";
    case BAD_CONSENT:
      return 'The visitor id stays in memory. Give a boolean or a signal of one; toSignal() makes one of an observable.';
    default:
      return '';
  }
}
