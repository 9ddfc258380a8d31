import { Component, ErrorHandler, inject, Injectable } from '@angular/core';
import {
  FeatureFlagService,
  FlagEvent,
  provideFeatureFlags,
  withErrorTracking,
  withTracking,
} from 'ngx-flagline';
import { captureConsole, startApp } from '../../../../spec-support/app';

const logged = captureConsole();

@Component({ selector: 'app-root', template: '<button (click)="fail()">Buy</button>' })
class Shop {
  fail() {
    throw new Error('card 4242');
  }
}

@Injectable()
class OwnHandler {
  readonly flags = inject(FeatureFlagService);
  readonly messages: string[] = [];

  handleError({ message }: Error) {
    this.messages.push(message);
  }
}

async function openShop(before: any[] = [], after: any[] = []) {
  const events: FlagEvent[] = [];
  const flags = provideFeatureFlags(
    { defaults: ['a'], context: { user: { id: 17 } } },
    withErrorTracking(),
    withTracking((event) => events.push(event)),
  );
  return { events, ...(await startApp([...before, flags, ...after], Shop)) };
}

const click = () => document.querySelector('button')!.click();

it('reports an error with no message or stack, and lets Angular log it', async () => {
  const { events } = await openShop();
  click();
  expect(events).toEqual([
    { type: 'conversion', key: 'error', user: '17', exposures: {}, time: expect.any(Number) },
  ]);
  expect(logged.errors).toEqual([expect.stringContaining('card 4242')]);
});

const own = [{ provide: ErrorHandler, useClass: OwnHandler }];

it.each([
  ['before', own, []],
  ['after', [], own],
])("keeps the app's own handler, provided %s the flags", async (_, before, after) => {
  const { events, get } = await openShop(before, after);
  click();
  expect([events.length, get(ErrorHandler).messages]).toEqual([1, ['card 4242']]);
});

it('reports an error that the handler throws again, and none once the app is destroyed', async () => {
  const handler = {
    handleError(error: unknown) {
      throw error;
    },
  };
  const { events, app } = await openShop([{ provide: ErrorHandler, useValue: handler }]);
  expect(() => handler.handleError(new Error('first'))).toThrow('first');
  app.destroy();
  expect(() => handler.handleError(new Error('second'))).toThrow('second');
  expect([events.length, logged.warnings]).toEqual([1, []]);
});

it("counts an error once when Angular 22's onViewError takes it", async () => {
  const handler = {
    handleError: () => undefined,
    onViewError: (passOn: boolean) => passOn && handler.handleError(),
  };
  const { events } = await openShop([{ provide: ErrorHandler, useValue: handler }]);
  [false, true].forEach((passOn) => handler.onViewError(passOn));
  expect(events).toHaveLength(2);
});

it('stops after ten errors, until the next exposure', async () => {
  const { events, flags, get } = await openShop(own);
  for (let round = 0; round < 3; round++) {
    for (let count = 0; count < 30; count++) click();
    flags.isFeatureEnabled('a');
  }
  const ten = Array(10).fill('error');
  expect(events.map(({ key }) => key)).toEqual([...ten, 'a', ...ten]);
  expect(get(ErrorHandler).messages).toHaveLength(90);
});

it('ends the loop of a sink that reports to the handler', async () => {
  const sink = jest.fn(() => inject(ErrorHandler).handleError(new Error('sink')));
  await startApp([own, provideFeatureFlags({}, withTracking(sink), withErrorTracking())], Shop);
  click();
  expect(sink).toHaveBeenCalledTimes(1);
});

it('says so when there is no sink, or the handler cannot be wrapped', async () => {
  const frozen = Object.freeze({ handleError: jest.fn() });
  await startApp(
    [{ provide: ErrorHandler, useValue: frozen }, provideFeatureFlags({}, withErrorTracking())],
    Shop,
  );
  click();
  expect(frozen.handleError).toHaveBeenCalledTimes(1);
  expect(logged.warnings).toEqual([
    expect.stringMatching(/missing or frozen.*FL316/),
    expect.stringMatching(/withTracking\(\) is missing.*FL316/),
  ]);
});
