import { FlagSource, httpSource, ofrepSource } from 'ngx-flagline';

const LOOPBACK_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?\/?$/;

/** The flag server named as in `?server=http://127.0.0.1:4242`. */
export function flagServerIn(query: URLSearchParams): string | undefined {
  const server = query.get('server');
  if (server && LOOPBACK_ORIGIN.test(server)) return server;
  // Otherwise a link could send the shopper's details to any site, and take its flags.
  if (server)
    console.warn('?server= is ignored. It takes a loopback origin, such as http://127.0.0.1:4242.');
  return undefined;
}

export function chooseFlagSource(server: string | undefined): FlagSource {
  // The file is polled far more often than a real shop would, so that an edit shows at once.
  return server ? ofrepSource(server) : httpSource('flags.json', { poll: 1000, shared: true });
}
