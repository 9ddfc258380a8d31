import { makeStateKey, PLATFORM_ID, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { captureConsole, manualSource, setUp } from '../../../spec-support/app';

captureConsole();

const identity = ({ user, company }: any) => [user?.id, company];
const AT_PAYING = { user: { id: 'u-17' }, company: 'paying' };

/** Renders on a server, and starts a browser's app on what that wrote into the page. */
function hydrate(answer: object, context: object) {
  TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
  setUp({ source: () => answer, identity, context: AT_PAYING });
  const page = JSON.parse(TestBed.inject(TransferState).toJson());
  TestBed.resetTestingModule();

  const transfer = new (class extends TransferState {})();
  for (const [key, value] of Object.entries(page)) transfer.set(makeStateKey<unknown>(key), value);
  TestBed.configureTestingModule({ providers: [{ provide: TransferState, useValue: transfer }] });
  const source = manualSource();
  return { source, flags: setUp({ source, identity, context }) };
}

it.each([
  [AT_PAYING, 0],
  [{ ...AT_PAYING, theme: 'dark' }, 1],
])(
  "starts on the page's values for the identity that it was rendered for, as %j",
  (context, calls) => {
    const { flags, source } = hydrate({ billing: true }, context);
    expect([flags.status(), flags.isFeatureEnabled('billing'), source.calls.length]).toEqual([
      'ready',
      true,
      calls,
    ]);
  },
);

it("drops the page's values for the same user at another company", () => {
  const { flags, source } = hydrate({ billing: true }, { ...AT_PAYING, company: 'free' });
  expect(flags.status()).toBe('loading');
  source.answer(new Error('down'));
  expect([flags.status(), flags.isFeatureEnabled('billing')]).toEqual(['fallback', false]);
});

it('renders a page whose flags hold a bigint', () => {
  expect(hydrate({ limit: 2n ** 63n }, AT_PAYING).flags.getValue('limit', '')).toBe(
    '9223372036854775808',
  );
});
