import { Log } from '../../serving/live-flags';

const QUIET_TIME = 600_000;

/** Logs a problem with events, unless one of its kind was logged in the last ten minutes. */
export type Complain = (kind: string, message: string) => void;

export function complaintsTo(log: Log): Complain {
  const loggedAt = new Map<string, number>();
  return (kind, message) => {
    const now = Date.now();
    if (now - (loggedAt.get(kind) ?? -Infinity) < QUIET_TIME) return;
    loggedAt.set(kind, now);
    log(message);
  };
}

/** A message is left out, as it may quote a token or a user. */
export function nameOf(thrown: unknown): string {
  const { name, cause } = Object(thrown) as { name?: string; cause?: NodeJS.ErrnoException };
  return cause?.code ?? name ?? 'a value';
}
