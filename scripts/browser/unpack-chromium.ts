import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

// A bare Linux has neither NSS nor fonts, so the launcher points Chromium at the package's own.
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
[ -d /etc/fonts ] || export FONTCONFIG_PATH="$here/fonts"
LD_LIBRARY_PATH="$here/chromium-libraries/lib" exec "$here/chromium" "$@"
`;

/** Unpacks the Chromium of `@sparticuz/chromium`, and returns a program that starts it. */
export async function unpackChromium(): Promise<string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chromium was found. Install Chrome, or set CHROME_BIN to its path.');
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const folder = dirname(await chromium.executablePath());
  const launcher = join(folder, 'chromium-launcher');
  if (!existsSync(launcher)) {
    unpackLibraries(join(folder, 'chromium-libraries'));
    writeFileSync(launcher, LAUNCHER, { mode: 0o700 });
  }
  return launcher;
}

// The package unpacks these by itself only on AWS Lambda.
function unpackLibraries(folder: string): void {
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const archive = readFileSync(join(dirname(entry), '../../bin/al2023.tar.br'));
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xf', '-', '-C', folder], { input: brotliDecompressSync(archive) });
}
