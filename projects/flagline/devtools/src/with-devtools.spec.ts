import { PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideFeatureFlags, withTracking } from 'ngx-flagline';
import { withDevtools } from 'ngx-flagline/devtools';
import { eventually, setUp, sleep, startApp } from '../../spec-support/app';

const root = () => document.querySelector('flagline-devtools')?.shadowRoot;
const pressShortcut = (key = 'F') =>
  document.dispatchEvent(
    new KeyboardEvent('keydown', { key, code: 'KeyF', ctrlKey: true, shiftKey: true }),
  );

async function open(key?: string) {
  pressShortcut(key);
  await eventually(() => expect(root()?.querySelector('[role=dialog]')).toBeTruthy());
}

describe('withDevtools', () => {
  it('records no exposure for the flags that it shows', async () => {
    const sink = jest.fn();
    const defaults = { shown: true, read: true };
    const { flags } = await startApp([
      provideFeatureFlags({ defaults }, withTracking(sink), withDevtools()),
    ]);
    await open();
    expect(root()!.textContent).toContain('shown');
    flags.isFeatureEnabled('read');
    await eventually(() => expect(sink).toHaveBeenCalled());
    expect(sink.mock.calls.map(([event]) => event.key)).toEqual(['read']);
  });

  it('does nothing on a server', async () => {
    TestBed.configureTestingModule({ providers: [{ provide: PLATFORM_ID, useValue: 'server' }] });
    setUp({}, withDevtools({ button: true }));
    pressShortcut();
    await sleep();
    expect(root()).toBeUndefined();
  });

  it('opens with no button, on a keyboard with no Latin letters', async () => {
    setUp({}, withDevtools({ button: false }));
    await open('А');
    expect(root()!.querySelector('.launcher')).toBeNull();
  });

  it('shows a context that JSON cannot hold', async () => {
    const user: any = { id: 'u-17', big: 7n, roles: new Set(['admin']) };
    user.self = user;
    setUp({ context: { user } }, withDevtools());
    await open();
    expect(JSON.parse(root()!.querySelector('pre')!.textContent!)).toEqual({
      user: { id: 'u-17', big: '7', roles: ['admin'], self: '(circular)' },
    });
  });

  it('leaves nothing behind when the app is destroyed', async () => {
    const { app } = await startApp([provideFeatureFlags({}, withDevtools())]);
    await open();
    app.destroy();
    pressShortcut();
    await sleep();
    expect(root()).toBeUndefined();
  });
});
