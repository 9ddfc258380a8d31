import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/browser/find-chromium';
import { atLeast, atMost, inTurns, median, report } from '../measure';
import { buildApp } from '../size/build-app';
import type { FlipPage } from './apps/flip-page';

const PAGES = {
  Flagline: '../page/apps/flagline.ts',
  'Signals with @if': '../page/apps/signals.ts',
  '@openfeature/angular-sdk': '../peers/pages/openfeature.ts',
  'ngx-feature-toggle': '../peers/pages/feature-toggle.ts',
};

const WARM_UP_MS = 1000;

// An isolated page has a finer clock.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const browser = await chromium.launch({ executablePath: await findChromium() });

/** A new page each time, since the engine optimises the same code differently from one to the next. */
async function timeOnNewPage(code: string): Promise<number> {
  const page = await browser.newPage();
  await page.route('**/*', (route) =>
    route.fulfill({ headers, contentType: 'text/html', body: '<app-root></app-root>' }),
  );
  await page.goto('http://127.0.0.1/');
  await page.addScriptTag({ content: code, type: 'module' });
  await page.waitForFunction(() => 'timeFlips' in window);
  const timeBatch = (): Promise<number> =>
    page.evaluate(() => (window as unknown as FlipPage).timeFlips(50));
  for (const end = Date.now() + WARM_UP_MS; Date.now() < end;) await timeBatch();
  const times: number[] = [];
  while (times.length < 7) times.push(await timeBatch());
  await page.close();
  return median(times);
}

try {
  const contestants: Record<string, () => Promise<number>> = {};
  for (const [name, entry] of Object.entries(PAGES)) {
    const { code } = await buildApp(entry);
    contestants[name] = () => timeOnNewPage(code);
  }
  const times = await inTurns(contestants, 9);
  const { Flagline: own, 'Signals with @if': signals, ...peers } = times;
  const verdicts = [
    atLeast('Faster than the faster peer', Math.min(...Object.values(peers)) / own, 3),
    atMost('Against signals', own / signals, 1.5),
  ];
  report(
    `One flag flips on a page of 1,000 directives, Chromium ${browser.version()}`,
    'µs',
    times,
    verdicts.join('\n  '),
  );
} finally {
  await browser.close();
}
