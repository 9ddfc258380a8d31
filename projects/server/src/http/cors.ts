import { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { quote } from 'ngx-flagline/internal/core';
import { FlagServerOptions } from '../server-options';

const WILDCARD = '://*.';

/** Undefined when no origin is allowed. Throws on one that no browser could ever send. */
export function corsPolicy({
  corsOrigins = [],
  corsCredentials: credentials,
}: FlagServerOptions): MiddlewareHandler | undefined {
  const isOpen = corsOrigins.some((origin) => origin.trim() === '*');
  if (credentials && (isOpen || !corsOrigins.length))
    throw new Error('Cookies are allowed only from listed origins. Name each, and leave out "*".');
  if (!corsOrigins.length) return undefined;
  // An unset variable gives an empty one.
  const tests = isOpen ? [] : corsOrigins.filter(Boolean).map(originTest);
  return cors({
    origin: isOpen ? '*' : (origin) => (tests.some((allows) => allows(origin)) ? origin : null),
    credentials,
    exposeHeaders: ['ETag', 'Retry-After'],
    maxAge: 7200,
  });
}

function originTest(text: string): (origin: string) => boolean {
  const allowed = asBrowsersSendIt(text.trim());
  if (!allowed.includes(WILDCARD)) return (origin) => origin === allowed;
  const [scheme, domain] = allowed.split(WILDCARD);
  return (origin) => origin.startsWith(`${scheme}://`) && origin.endsWith(`.${domain}`);
}

/** In lower case, with no slash and no default port. */
function asBrowsersSendIt(text: string): string {
  if (text === 'null') return text;
  if (!/^[\w+.-]+:\/\/(\*\.)?[^/\s*?#@,]+\/?$/.test(text) || !URL.canParse(text)) {
    throw new Error(
      `${quote(text)} is no origin. Write an origin with no path, such as https://shop.example.com or https://*.example.com.`,
    );
  }
  return /^https?:/i.test(text) ? new URL(text).origin : text.replace(/\/$/, '');
}
