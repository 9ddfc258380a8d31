import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { httpSource } from 'ngx-flagline';
import { firstValueFrom } from 'rxjs';
import { captureConsole, eventually, setUp } from '../../../spec-support/app';
import { startServer } from '../../../spec-support/flag-server';

const logged = captureConsole();

it('works with HttpTestingController', () => {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const flags = setUp({ source: 'flags.json' });
  TestBed.inject(HttpTestingController).expectOne('flags.json').flush({ a: true });
  expect(flags.isFeatureEnabled('a')).toBe(true);
});

it('reads a UTF-16 file in an app with no HttpClient', async () => {
  const server = await startServer({ body: Buffer.from('\ufeff{"café": true}', 'utf16le') });
  const flags = setUp({ source: server.url });
  await flags.whenReady();
  expect(flags.isFeatureEnabled('café')).toBe(true);
});

it.each([
  [{ status: 404 }, 'HTTP 404'],
  [{ status: 500, body: { a: false } }, 'HTTP 500'],
  [{ body: '' }, 'empty'],
  [{ body: '<!doctype html><app-root></app-root>' }, 'HTML page'],
  [(request: any) => void request.destroy(), 'request failed'],
])(
  'starts after %j, keeps earlier values, and names the URL and the cause (A6)',
  async (bad, cause) => {
    const server = await startServer(bad);
    const flags = setUp({ source: server.url });
    await flags.whenReady();
    expect(flags.status()).toBe('fallback');
    server.reply = { body: { a: true } };
    await firstValueFrom(flags.fetchFlags());
    server.reply = bad;
    await expect(firstValueFrom(flags.fetchFlags())).rejects.toThrow(cause);
    expect([flags.status(), flags.isFeatureEnabled('a')]).toEqual(['stale', true]);
    expect(flags.error()?.message).toContain(server.url);
  },
);

it("polls, and logs a file's problem once", async () => {
  const server = await startServer({ body: [7] });
  const flags = setUp({ source: httpSource(server.url, { poll: 10 }), defaults: { a: false } });
  await eventually(() => expect(server.requests.length).toBeGreaterThan(2));
  server.reply = { body: ['a'] };
  await eventually(() => expect(flags.isFeatureEnabled('a')).toBe(true));
  expect(logged.warnings).toHaveLength(1);
});

it('polls on through a refusal at the start, and sends a token that was renewed meanwhile', async () => {
  const server = await startServer(({ headers }) =>
    headers.authorization === 'renewed' ? { body: { a: true } } : { status: 401 },
  );
  let token = 'expired';
  const headers = () => ({ Authorization: token });
  const flags = setUp({ source: httpSource(server.url, { poll: 10, headers }) });
  await flags.whenReady();
  expect(flags.error()).toMatchObject({ status: 401 });
  token = 'renewed';
  await eventually(() => expect(flags.isFeatureEnabled('a')).toBe(true));
  expect([flags.status(), flags.error()]).toEqual(['ready', undefined]);
});

it('gives the status of a refused request on the error, for a bare URL too', async () => {
  const server = await startServer({ status: 401 });
  const flags = setUp({ source: server.url });
  await flags.whenReady();
  expect(flags.error()).toMatchObject({ status: 401 });
});

describe("flags inside an app's config", () => {
  const body = { apiUrl: '/api', app: { featureFlags: { chat: true } } };

  it('are read from their section', async () => {
    const server = await startServer({ body });
    const flags = setUp({ source: httpSource(server.url, { section: 'app.featureFlags' }) });
    await flags.whenReady();
    expect([flags.isFeatureEnabled('chat'), logged.warnings]).toEqual([true, []]);
  });

  it('get the line of set-up, behind a bare URL', async () => {
    const server = await startServer({ body });
    await setUp({ source: server.url }).whenReady();
    expect(logged.warnings).toEqual([
      expect.stringContaining('httpSource(url, { section: "app.featureFlags" })'),
    ]);
  });
});
