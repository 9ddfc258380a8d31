import { Component, signal } from '@angular/core';
import { FeatureFlagDirective, provideFeatureFlags } from 'ngx-flagline';
import { BehaviorSubject } from 'rxjs';
import {
  captureConsole,
  eventually,
  pageText,
  pass,
  setUp,
  startApp,
} from '../../spec-support/app';

captureConsole();

@Component({
  selector: 'app-root',
  imports: [FeatureFlagDirective],
  template: `<p *featureFlag="'banner'; is: 'bold'; let text">{{ text }}</p>`,
})
class Banner {}

const banner = (rule: object) => ({
  banner: {
    variants: { plain: 'Order', bold: 'Order now!' },
    default: 'plain',
    rules: [{ variant: 'bold', ...rule }],
  },
});

it.each(['signal', 'observable', 'setContext'])(
  'updates views when the context changes by %s',
  async (way) => {
    const [state, subject] = [signal({}), new BehaviorSubject({})];
    const context = { signal: () => state, observable: () => subject }[way];
    const { flags } = await startApp(
      [provideFeatureFlags({ defaults: banner({ when: "plan === 'pro'" }), context })],
      Banner,
    );
    expect(pageText()).toBe('');
    state.set({ plan: 'pro' });
    subject.next({ plan: 'pro' });
    if (!context) flags.setContext({ plan: 'pro' });
    await eventually(() => expect(pageText()).toBe('Order now!'));
    expect(flags.explain('banner')).toMatchObject({
      variant: 'bold',
      reason: 'TARGETING_MATCH',
      rule: 0,
      layer: 'defaults',
    });
  },
);

it('updates views at both edges of a window', async () => {
  jest.useFakeTimers({ now: Date.parse('2027-01-01T00:00:00Z') });
  await startApp(
    [
      provideFeatureFlags({
        defaults: banner({ from: '2027-01-01T00:00:10', until: '2027-01-01T00:00:20' }),
      }),
    ],
    Banner,
  );
  const seen = [];
  for (const ms of [9900, 200, 10_000]) seen.push(await pass(ms).then(pageText));
  expect(seen).toEqual(['', 'Order now!', '']);
});

it('opens a window that is 40 days away neither early nor late (G7)', () => {
  jest.useFakeTimers({ now: Date.parse('2027-01-01') });
  const flags = setUp({ defaults: { sale: { rules: [{ from: '2027-02-10' }] } } });
  jest.advanceTimersByTime(40 * 86_400_000 - 1);
  expect(flags.isFeatureEnabled('sale')).toBe(false);
  jest.advanceTimersByTime(1);
  expect(flags.isFeatureEnabled('sale')).toBe(true);
});

it('notices within a minute an edge that passed while the device slept', () => {
  jest.useFakeTimers({ now: Date.parse('2027-01-01') });
  const flags = setUp({ defaults: { sale: { rules: [{ until: '2027-02-10' }] } } });
  expect(flags.isFeatureEnabled('sale')).toBe(true);
  jest.setSystemTime(Date.parse('2027-03-01'));
  jest.advanceTimersByTime(60_000);
  expect(flags.isFeatureEnabled('sale')).toBe(false);
});

it('evaluates nothing when change detection runs and no flag has changed', async () => {
  let reads = 0;
  const user = {
    get plan() {
      return (reads++, 'pro');
    },
  };
  const { app, flags } = await startApp(
    [provideFeatureFlags({ defaults: banner({ when: "user.plan === 'pro'" }), context: { user } })],
    Banner,
  );
  reads = 0;
  app.tick();
  expect([flags.getValue('banner', ''), reads]).toEqual(['Order now!', 0]);
});
