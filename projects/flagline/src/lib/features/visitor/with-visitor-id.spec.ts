import {
  inject,
  Injectable,
  PLATFORM_ID,
  REQUEST,
  RESPONSE_INIT,
  signal,
  TransferState,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FeatureFlagService, provideFeatureFlags, withVisitorId } from 'ngx-flagline';
import { captureConsole } from '../../../../spec-support/app';

const logged = captureConsole();

afterEach(() => (document.cookie = 'flagline_visitor=; Path=/; Max-Age=0'));

/** Gives the ids that the source is asked for. */
async function visit(consent: () => any, ...providers: any[]): Promise<unknown[]> {
  const ids: unknown[] = [];
  const source = ({ visitorId }: any) => (ids.push(visitorId), {});
  TestBed.configureTestingModule({
    providers: [provideFeatureFlags({ source }, withVisitorId({ consent })), providers],
  });
  await TestBed.inject(FeatureFlagService).whenReady();
  return ids;
}

it('stores the id only while there is consent, and keeps it throughout', async () => {
  @Injectable({ providedIn: 'root' })
  class Banner {
    readonly flags = inject(FeatureFlagService);
    readonly accepted = signal(false);
  }
  const ids = await visit(() => inject(Banner).accepted);
  const cookies = [false, true, false].map((accepted) => {
    TestBed.inject(Banner).accepted.set(accepted);
    TestBed.tick();
    return document.cookie;
  });
  expect(ids).toEqual([expect.stringMatching(/^\w{32}$/)]);
  expect([cookies, logged.errors]).toEqual([['', `flagline_visitor=${ids[0]}`, ''], []]);
});

it("keeps a returning visitor's id when their consent loads late", async () => {
  document.cookie = 'flagline_visitor=known; Path=/';
  const accepted = signal(false);
  expect([await visit(accepted), document.cookie]).toEqual([['known'], '']);
  accepted.set(true);
  TestBed.tick();
  expect(document.cookie).toBe('flagline_visitor=known');
});

it.each([
  [() => false, 0],
  [async () => true, 1],
  [() => JSON.parse('{'), 1],
])('drops an earlier id when consent is %s', async (consent, errors) => {
  document.cookie = 'flagline_visitor=known; Path=/';
  expect(await visit(consent)).toEqual([expect.stringMatching(/^\w{32}$/)]);
  expect([document.cookie, logged.errors.length]).toEqual(['', errors]);
});

describe('on a server', () => {
  async function render(isGiven: boolean) {
    const response: ResponseInit = {};
    const [id] = await visit(
      () => isGiven,
      { provide: PLATFORM_ID, useValue: 'server' },
      { provide: REQUEST, useValue: new Request('http://localhost/') },
      { provide: RESPONSE_INIT, useValue: response },
    );
    return { id, cookie: new Headers(response.headers).get('set-cookie') };
  }

  it('sets the cookie with consent', async () => {
    const { id, cookie } = await render(true);
    expect(cookie).toContain(`flagline_visitor=${id};`);
  });

  it('hands the id to the browser in the page without consent', async () => {
    const { id, cookie } = await render(false);
    const page = TestBed.inject(TransferState);
    TestBed.resetTestingModule();
    const ids = await visit(() => false, { provide: TransferState, useValue: page });
    await TestBed.inject(FeatureFlagService).fetchFlags().toPromise();
    expect([cookie, ids.at(-1), document.cookie]).toEqual([null, id, '']);
  });
});
