import '@angular/compiler';
import * as core from '@angular/core';
import * as interop from '@angular/core/rxjs-interop';
import { resolve } from 'node:path';
import * as rxjs from 'rxjs';
import ts from 'typescript';
import { compileErrors } from '../spec-support/compile';
import { removeFrom } from '../spec-support/remove';
import { SHAPES } from '../spec-support/stream-shapes';

const RXJS = Object.keys(rxjs).filter((name) => name !== 'async' && name !== 'never');

const WORLD = `import { BehaviorSubject, concat, Observable, of, skip, take } from 'rxjs';
export const events: unknown[] = [];
export const a$ = new BehaviorSubject(1);
export const b$ = new BehaviorSubject(10);
export function log(...values: unknown[]): void {
  events.push(values);
}
export function load(id: number): Observable<number> {
  log('load', id);
  return concat(of(id), b$.pipe(skip(1), take(1)));
}
`;

function fileOf(members) {
  const words = new Set(members.match(/(?<![\w$]|[^.]\.)[\w$]+/g));
  const importOf = (names, from) => {
    const used = names.filter((name) => words.has(name)).sort();
    return used.length ? `import { ${used.join(', ')} } from '${from}';\n` : '';
  };
  return `import { inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';
${importOf(Object.keys(interop), '@angular/core/rxjs-interop')}${importOf(RXJS, 'rxjs')}${importOf(['a$', 'b$', 'load', 'log'], './world')}
export class Page {
  private flags = inject(FeatureFlagService);
${members.replace(/^/gm, '  ')}
}
`;
}

function membersOf(file) {
  return /class Page \{\n([^]*)\n\}/.exec(file)![1].replace(/^ {2}/gm, '');
}

function load(text, modules) {
  const exports: Record<string, any> = {};
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  // eslint-disable-next-line no-new-func -- RxJS takes only objects of its own realm for plain ones.
  new Function('exports', 'require', outputText)(exports, (name) => modules[name]);
  return exports;
}

/** What a page does and emits from its creation to its destruction, once flags have loaded. */
async function behaviourOf(file, isOn) {
  class FeatureFlagService {
    isFeatureEnabled = () => isOn;
    isFeatureEnabledAsync = () => rxjs.of(isOn);
    getFlag = () => new rxjs.BehaviorSubject(isOn);
  }
  const world = load(WORLD, { rxjs });
  const { a$, b$, events } = world;
  const { Page } = load(file, {
    rxjs,
    '@angular/core': core,
    '@angular/core/rxjs-interop': interop,
    'ngx-flagline': { FeatureFlagService },
    './world': world,
  });
  const injector = core.Injector.create({ providers: [{ provide: FeatureFlagService, deps: [] }] });
  const page = core.runInInjectionContext(injector, () => new Page());
  const subscriptions = new rxjs.Subscription();
  const watch = () =>
    subscriptions.add(
      page.out$?.subscribe({
        next: (value) => events.push({ value }),
        error: (error) => events.push({ error: error.name }),
        complete: () => events.push('complete'),
      }),
    );
  const steps = [
    () => page.run?.(),
    watch,
    () => a$.next(2),
    watch,
    () => b$.next(20),
    () => injector.destroy(),
    () => a$.next(3),
    () => subscriptions.unsubscribe(),
  ];
  for (const step of steps) {
    await step();
    events.push({ observed: [a$.observed, b$.observed], shown: page.shown });
  }
  return events;
}

describe.each(['on', 'off'])('streams of a flag that is removed as %s', (as) => {
  const shapes = Object.entries(SHAPES).map(([name, shape], index) => ({
    name,
    file: `src/${index}.ts`,
    ...shape,
  }));
  let result;

  beforeAll(() => {
    const files = shapes.map(({ file, before }) => [file, fileOf(before)]);
    result = removeFrom({ 'src/world.ts': WORLD, ...Object.fromEntries(files) }, 'beta', as);
  }, 120_000);

  describe.each(shapes)('$name', ({ file, before, on, off, left }) => {
    it(left ? 'stays, and is listed' : 'is rewritten', () => {
      const after = as === 'on' ? on : (off ?? on?.replaceAll('true', 'false'));
      if (left) expect(result.read(file)).toBe(fileOf(before));
      else expect(membersOf(result.read(file))).toBe(after);
      expect(result.left.filter((each) => each.file === file).map(({ reason }) => reason)).toEqual(
        left ? [expect.stringMatching(left)] : [],
      );
    });

    if (left) return;
    it('does and emits the same', async () => {
      const original = await behaviourOf(fileOf(before), as === 'on');
      const rewritten = await behaviourOf(result.read(file), undefined);
      // What stands in for `getFlag` may complete, where nothing in the app waits for that.
      const mayComplete = before.includes('getFlag') && !original.includes('complete');
      expect(rewritten.filter((each) => !mayComplete || each !== 'complete')).toEqual(original);
    });
  });

  it('leaves code that compiles strictly, with nothing unused', () => {
    expect(compileErrors(shapes.map(({ file }) => resolve(result.folder, file)))).toEqual([]);
  }, 120_000);
});
