import { getMimeType } from 'hono/utils/mime';
import { readFile, realpath } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Refusal } from '../editing/refusal';
import { App } from './scope';

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'self'; form-action 'none'; frame-ancestors 'none'";

/** The admin page's files. They hold no flags; the page asks for a token and calls the API. */
export function addAdminPage(app: App): void {
  // Relative, so that it holds behind any proxy or mount path.
  app.get('/admin', (c) => c.redirect('admin/'));
  app.on('GET', ['/admin/', '/admin/:file{[\\w-]+\\.\\w+}'], async (c) => {
    const name = c.req.param('file') ?? 'index.html';
    const headers = {
      'Content-Type': getMimeType(name) ?? 'text/plain',
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    };
    return c.body(await readPageFile(name), 200, headers);
  });
}

async function readPageFile(name: string): Promise<Uint8Array<ArrayBuffer>> {
  // This code may have been bundled into an app's own server, so its own path says nothing. The
  // package is looked for from the program being run, and then from the working folder.
  for (const start of [process.argv[1], '.']) {
    try {
      const manifest = createRequire(
        join(await realpath(start), start === '.' ? 'index.js' : ''),
      ).resolve('ngx-flagline/package.json');
      return new Uint8Array(await readFile(join(dirname(manifest), 'dist/admin', name)));
    } catch {
      continue;
    }
  }
  throw new Refusal(
    404,
    `The admin page has no file ${name}. It needs ngx-flagline in node_modules.`,
  );
}
