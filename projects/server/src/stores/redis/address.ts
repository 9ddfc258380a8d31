import { isIP } from 'node:net';

/** A Redis URL, and the ways to speak of it without its password. */
export interface RedisAddress {
  readonly url: string;
  readonly name: string;
  /** The host to name in a TLS greeting (SNI), which takes no IP address. */
  readonly servername?: string;
  redact(message: string): string;
}

export function readAddress(text: string): RedisAddress {
  try {
    const url = text.trim();
    const { protocol, host, hostname, pathname, search, hash, password } = new URL(url);
    // An unescaped password may have spilled into the parts after the host.
    if (/^rediss?:$/.test(protocol) && host && /^\/?\d*$/.test(pathname + search + hash)) {
      const secret = decodeURIComponent(password);
      const isNamed = !isIP(hostname) && !hostname.startsWith('[');
      return {
        url,
        name: `${protocol}//${host}${pathname}`,
        servername: protocol === 'rediss:' && isNamed ? hostname : undefined,
        redact: (message) => (secret ? message.replaceAll(secret, '***') : message),
      };
    }
  } catch {
    // The parser's own error holds the URL.
  }
  throw new Error(
    'The Redis URL cannot be read. Write redis://[user:password@]host[:port][/database], or rediss:// for TLS, and percent-encode the password.',
  );
}
