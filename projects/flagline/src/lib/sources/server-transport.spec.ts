import { PlatformLocation } from '@angular/common';
import { MockPlatformLocation } from '@angular/common/testing';
import { PLATFORM_ID, REQUEST } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { httpSource } from 'ngx-flagline';
import { captureConsole, setUp } from '../../../spec-support/app';
import { startServer } from '../../../spec-support/flag-server';

captureConsole();

/** The error of a render whose page Angular takes to be at `url`'s origin, over http. */
async function errorOnServer(url: string, source: string | ReturnType<typeof httpSource>) {
  const startUrl = new URL('/', url).href;
  TestBed.configureTestingModule({
    providers: [
      { provide: PLATFORM_ID, useValue: 'server' },
      { provide: REQUEST, useValue: new Request(startUrl) },
      { provide: PlatformLocation, useValue: new MockPlatformLocation({ startUrl }) },
    ],
  });
  const flags = setUp({ source });
  await flags.whenReady();
  return flags.error();
}

describe.each([
  ['a bare URL', 'flags.json'],
  ['httpSource', httpSource('flags.json')],
])('a server behind a proxy that ends TLS, with %s (K8)', (_, source) => {
  it('names the setting when the proxy takes no plain http', async () => {
    const { url } = await startServer((request) => void request.destroy());
    const { message } = (await errorOnServer(url, source))!;
    expect(message).toContain('NG_TRUST_PROXY_HEADERS');
    expect(message).toContain(new URL(url).origin);
  });

  it('names the setting, and keeps the status, when the proxy refuses', async () => {
    const { url } = await startServer({ status: 400 });
    expect(await errorOnServer(url, source)).toMatchObject({
      status: 400,
      message: expect.stringMatching(/HTTP 400.*NG_TRUST_PROXY_HEADERS/),
    });
  });
});

it('does not blame a proxy for an absolute URL', async () => {
  const { url } = await startServer({ status: 400 });
  expect((await errorOnServer(url, url))?.message).toContain('HTTP 400. ');
});
