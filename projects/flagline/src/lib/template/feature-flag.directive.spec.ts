import { ChangeDetectionStrategy, Component, input, NgZone, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FeatureFlagModule, provideFeatureFlags } from 'ngx-flagline';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  captureConsole,
  eventually,
  manualSource,
  pageText,
  setUp,
  sleep,
  startApp,
} from '../../../spec-support/app';

const logged = captureConsole();

function component(template: string, fields: object = {}, imports: any[] = []): any {
  class Host {
    constructor() {
      Object.assign(this, fields);
    }
  }
  return Component({
    selector: 'app-root',
    template,
    imports: [FeatureFlagModule, ...imports],
    changeDetection: ChangeDetectionStrategy.OnPush,
  })(Host);
}

function render(template: string, fields?: object, imports?: any[]) {
  const source = manualSource();
  setUp({ source });
  const fixture = TestBed.createComponent(component(template, fields, imports));
  const text = () => (fixture.detectChanges(), fixture.nativeElement.textContent.trim());
  const show = (flags: object) => (source.answer(flags), text());
  return { fixture, text, show };
}

afterEach(() => expect(logged.errors).toEqual([]));

it('has exactly one template in the DOM as flags, key and else template change (B1)', () => {
  const [key, isPlain] = [signal('a'), signal(false)];
  const { text, show } = render(
    `<p *featureFlag="key(); else isPlain() ? plain : classic; loading spinner">new</p>
     <ng-template #classic>classic</ng-template><ng-template #plain>plain</ng-template><ng-template #spinner>wait</ng-template>`,
    { key, isPlain },
  );
  expect([text(), show({ a: true }), show({ a: false }), show({ a: true, b: false })]).toEqual([
    'wait',
    'new',
    'classic',
    'new',
  ]);
  key.set('b');
  expect(text()).toBe('classic');
  isPlain.set(true);
  expect(text()).toBe('plain');
});

it('updates nested directives and the pipe in an OnPush host from a timer (B2)', async () => {
  const source = manualSource();
  const root = component(
    `<div *featureFlag="'a'">A<b *featureFlag="'b'">B</b></div>@if ('b' | featureFlag) {P}`,
  );
  const { get } = await startApp([provideFeatureFlags({ source, blocking: false })], root);
  for (const [keys, expected] of [
    [['a'], 'A'],
    [['a', 'b'], 'ABP'],
    [['b'], 'P'],
    [[], ''],
  ]) {
    get(NgZone).runOutsideAngular(() => setTimeout(() => source.answer(keys)));
    await eventually(() => expect(pageText()).toBe(expected));
  }
});

it('keeps typed text and focus when another flag changes (B3)', () => {
  const { fixture, show } = render(`<input *featureFlag="{ any: ['a', 'b'] }" />`, {});
  show({ a: true });
  const field = fixture.nativeElement.querySelector('input');
  field.value = 'typed';
  field.focus();
  show({ a: 'on', other: true });
  show({ b: true });
  expect(document.activeElement).toBe(field);
  expect(field.value).toBe('typed');
});

it("never runs the child's constructor while the flag is off (B4)", () => {
  const built = jest.fn();
  @Component({ selector: 'app-child', template: '' })
  class Child {
    constructor() {
      built();
    }
  }
  const { show } = render(`<app-child *featureFlag="'a'" />`, {}, [Child]);
  show({ a: false });
  expect(built).not.toHaveBeenCalled();
  show({ a: true });
  expect(built).toHaveBeenCalledTimes(1);
});

it('neither retains nor notifies 1,000 destroyed hosts (B5)', async () => {
  const rows: WeakRef<object>[] = [];
  const rendered = jest.fn();
  @Component({
    selector: 'app-row',
    imports: [FeatureFlagModule],
    template: `<i *featureFlag="'a'"></i>{{ rendered('a' | featureFlag) }}`,
  })
  class Row {
    rendered = () => void rendered();
    constructor() {
      rows.push(new WeakRef(this));
    }
  }
  const ids = signal([...Array(1000).keys()]);
  const { text, show } = render(`@for (id of ids(); track id) { <app-row /> }`, { ids }, [Row]);
  show({ a: true });
  ids.set([]);
  text();
  rendered.mockClear();
  show({ a: false });
  await sleep();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect(rendered).not.toHaveBeenCalled();
  expect(rows).toHaveLength(1000);
  expect(rows.filter((row) => row.deref()).length).toBe(0);
});

it.each([0, '', false])('matches is: %p with that value only (B6)', (wanted) => {
  const { show } = render(`<p *featureFlag="'a'; is: wanted">yes</p>`, { wanted });
  const values = [0, '', false, null, undefined, true, '0', 'false'];
  expect(values.filter((a) => show({ a }) === 'yes')).toEqual([wanted]);
});

it('updates let value without rebuilding the view', () => {
  const { fixture, show } = render(
    `<p *featureFlag="'!off'; let on">{{ on }}</p><b *featureFlag="'a'; let value">{{ value }}</b>`,
  );
  expect(show({ a: 'on' })).toBe('trueon');
  const element = fixture.nativeElement.querySelector('b');
  expect(show({ a: 'yes' })).toBe('trueyes');
  expect(fixture.nativeElement.querySelector('b')).toBe(element);
});

it('re-renders only the views that read the flag that flipped', async () => {
  const rendered = new Set<string>();
  @Component({
    selector: 'app-reader',
    imports: [FeatureFlagModule],
    changeDetection: ChangeDetectionStrategy.OnPush,
    template: `{{ note() }}<i *featureFlag="key()">{{ key() }}</i
      >{{ (key() | featureFlag) ? '!' : '' }}`,
  })
  class Reader {
    key = input.required<string>();
    note = () => void rendered.add(this.key());
  }
  const source = manualSource();
  const root = component(`<app-reader key="a" /><app-reader key="b" />`, {}, [Reader]);
  await startApp([provideFeatureFlags({ source, blocking: false, defaults: { a: false } })], root);
  rendered.clear();
  source.answer({ a: false, b: true });
  await eventually(() => expect(pageText()).toBe('b!'));
  expect([...rendered]).toEqual(['b']);
});
