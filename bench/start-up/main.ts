import { chromium } from '@playwright/test';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { findChromium } from '../../scripts/browser/find-chromium';
import { serveOnLoopback } from '../../scripts/process/loopback-server';
import { atMost, inTurns, report } from '../measure';
import { buildApp } from '../size/build-app';

const LATENCY_MS = 150;
const PRELOAD = '<link rel="preload" href="flags.json" as="fetch" crossorigin>';
const FLAGS = JSON.stringify({
  version: 1,
  flags: Object.fromEntries([
    ['beta', true],
    ...Array.from({ length: 49 }, (_, n) => [
      `flag-${n}`,
      n % 2 ? true : { rules: [{ when: `user.age >= ${n}`, rollout: 50 }] },
    ]),
  ]),
});

/** Runs in the page. The guarded route's paragraph is the last thing that either app shows. */
const NOTE_FIRST_RENDER = `window.firstRender = new Promise((resolve) =>
  new MutationObserver(() => document.querySelector('p') && resolve(performance.now()))
    .observe(document, { childList: true, subtree: true }));`;

const browser = await chromium.launch({ executablePath: await findChromium() });

/** Milliseconds from the start of a first visit to its first render. */
async function timeFirstVisit(code: string, head: string, flagRequests: number): Promise<number> {
  const html = `<!doctype html><head><base href="/"><link rel="icon" href="data:,">${head}</head>
    <body><app-root></app-root><script src="main.js" type="module"></script></body>`;
  const files: Record<string, [type: string, body: string]> = {
    '/beta': ['text/html', html],
    '/main.js': ['text/javascript', code],
    '/flags.json': ['application/json', FLAGS],
  };
  const paths: string[] = [];
  const server = await serveOnLoopback(({ url = '' }, response) => {
    paths.push(url);
    const [type, body] = files[url];
    setTimeout(() => response.setHeader('Content-Type', type).end(body), LATENCY_MS);
  });
  const page = await browser.newPage();
  await page.addInitScript(NOTE_FIRST_RENDER);
  // A new page keeps the browser busy for a while, which is no part of a visit.
  await sleep(500);
  await page.goto(`${server.url}/beta`);
  const time = await page.evaluate<number>('window.firstRender');
  await page.close();
  await server.close();
  assert.equal(paths.filter((path) => path === '/flags.json').length, flagRequests);
  return time;
}

try {
  const { code: withoutFlags } = await buildApp('apps/baseline.ts');
  const { code: withFlags } = await buildApp('apps/flagline.ts');
  const times = await inTurns(
    {
      'No flags': () => timeFirstVisit(withoutFlags, '', 0),
      'Flagline, with the preload link': () => timeFirstVisit(withFlags, PRELOAD, 1),
      'Flagline, without it': () => timeFirstVisit(withFlags, '', 1),
    },
    21,
  );
  const added = times['Flagline, with the preload link'] - times['No flags'];
  report(
    `First render with 50 flags and ${LATENCY_MS} ms of latency, Chromium ${browser.version()}`,
    'ms',
    times,
    atMost('Round trips added', added / LATENCY_MS, 0.1),
  );
} finally {
  await browser.close();
}
