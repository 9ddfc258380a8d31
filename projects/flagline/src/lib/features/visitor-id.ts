import { DOCUMENT } from '@angular/common';
import { inject, REQUEST, RESPONSE_INIT } from '@angular/core';
import { FlagFeature } from '../provide';
import { injectBackground } from '../platform/background';
import { pluginFeature } from './plugin-feature';

const COOKIE = 'flagline_visitor';
const ONE_YEAR_IN_SECONDS = 31_536_000;

/**
 * Gives each visitor a random `visitorId` in a cookie, so that a signed-out visitor keeps their
 * rollouts, and gets the same ones on the server and in the browser.
 */
export function withVisitorId(): FlagFeature {
  return pluginFeature(() => {
    const id = injectBackground().isServer ? idOnServer() : idInBrowser();
    return id ? { enrich: (context) => ({ ...context, visitorId: context.visitorId ?? id }) } : {};
  });
}

function idOnServer(): string | undefined {
  const request = inject(REQUEST, { optional: true });
  const response = inject(RESPONSE_INIT, { optional: true });
  const known = readCookie(request?.headers.get('cookie') ?? '');
  // A prerendered page is for everyone, so it has no visitor.
  if (known || !request || !response) return known;
  const id = randomId();
  const headers =
    response.headers instanceof Headers ? response.headers : new Headers(response.headers);
  headers.append('Set-Cookie', cookieFor(id, request.url));
  response.headers = headers;
  return id;
}

function idInBrowser(): string {
  const document = inject(DOCUMENT);
  const id = randomId();
  try {
    const known = readCookie(document.cookie);
    if (known) return known;
    document.cookie = cookieFor(id, document.URL);
  } catch {
    // A sandboxed frame has no cookies, so the id lasts for this page only.
  }
  return id;
}

function readCookie(cookies: string): string | undefined {
  return new RegExp(`(?:^|;)\\s*${COOKIE}=([\\w-]{1,64})(?:;|$)`).exec(cookies)?.[1];
}

function cookieFor(id: string, pageUrl: string): string {
  const secure = pageUrl.startsWith('https:') ? '; Secure' : '';
  return `${COOKIE}=${id}; Path=/; Max-Age=${ONE_YEAR_IN_SECONDS}; SameSite=Lax${secure}`;
}

// crypto.randomUUID is missing on plain HTTP.
function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}
