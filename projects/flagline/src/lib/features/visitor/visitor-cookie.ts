import { DOCUMENT } from '@angular/common';
import { inject, REQUEST, RESPONSE_INIT } from '@angular/core';

const COOKIE = 'flagline_visitor';
const ONE_YEAR_IN_SECONDS = 31_536_000;

export interface VisitorCookie {
  read(): string | undefined;
  /** Absent where there is no visitor to send it to. */
  write?(id: string): void;
  /** Absent on a server, which may not know of a consent that the browser has. */
  remove?(): void;
}

/** Runs in an injection context. */
export function injectServerCookie(): VisitorCookie {
  const request = inject(REQUEST, { optional: true });
  const response = inject(RESPONSE_INIT, { optional: true });
  const read = (): string | undefined => idIn(request?.headers.get('cookie') ?? '');
  // A prerendered page is for everyone, so it has no visitor.
  if (!request || !response) return { read };
  return {
    read,
    write(id): void {
      const headers =
        response.headers instanceof Headers ? response.headers : new Headers(response.headers);
      headers.append('Set-Cookie', cookieFor(id, request.url, ONE_YEAR_IN_SECONDS));
      response.headers = headers;
    },
  };
}

/** Runs in an injection context. */
export function injectBrowserCookie(): VisitorCookie {
  const document = inject(DOCUMENT);
  const set = (id: string, maxAge: number): void =>
    void ifAllowed(() => (document.cookie = cookieFor(id, document.URL, maxAge)));
  return {
    read: () => ifAllowed(() => idIn(document.cookie)),
    write: (id) => set(id, ONE_YEAR_IN_SECONDS),
    remove: () => set('', 0),
  };
}

function ifAllowed<T>(useCookies: () => T): T | undefined {
  try {
    return useCookies();
  } catch {
    // A sandboxed frame has no cookies, so the id lasts for this page only.
    return undefined;
  }
}

function idIn(cookies: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${COOKIE}=([\\w-]{1,64})(?:;|$)`).exec(cookies)?.[1];
}

function cookieFor(id: string, pageUrl: string, maxAge: number): string {
  const secure = pageUrl.startsWith('https:') ? '; Secure' : '';
  return `${COOKIE}=${id}; Path=/; Max-Age=${maxAge}; SameSite=Lax${secure}`;
}
