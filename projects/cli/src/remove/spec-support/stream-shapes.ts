/** The members of a class, before and after. Without `off`, it is `on` with `false` for `true`. */
export interface Shape {
  readonly before: string;
  readonly on?: string;
  readonly off?: string;
  /** The reason that it is listed with, where it stays as it was. */
  readonly left?: RegExp;
}

const FLAG = "this.flags.getFlag('beta')";
const ONCE = "this.flags.isFeatureEnabledAsync('beta')";

const inRun = (...lines: string[]): string =>
  ['run() {', ...lines.map((line) => `  ${line}`), '}'].join('\n');

export const SHAPES: Readonly<Record<string, Shape>> = {
  'a subscription that sets a field': {
    before: `shown = false;\n${inRun(`${FLAG}.subscribe((on) => (this.shown = on));`)}`,
    on: `shown = false;\n${inRun('this.shown = true;')}`,
  },
  'a field that the constructor sets from a subscription': {
    before: `private hidden?: boolean;
constructor() {
  ${FLAG}.pipe(takeUntilDestroyed()).subscribe((on) => (this.hidden = !on));
  log('made');
}
${inRun("log(this.hidden ? 'old' : 'new');")}`,
    on: `constructor() {\n  log('made');\n}\n${inRun("log('new');")}`,
    off: `constructor() {\n  log('made');\n}\n${inRun("log('old');")}`,
  },
  'a subscription with a body': {
    before: inRun(
      ONCE,
      '  .pipe(take(1))',
      '  .subscribe((on) => {',
      '    // Both ways.',
      '    log({ on }, !on);',
      "    if (on) log('new');",
      '  });',
    ),
    on: inRun('// Both ways.', 'log({ on: true }, false);', "log('new');"),
    off: inRun('// Both ways.', 'log({ on: false }, true);'),
  },
  'a body whose names would clash': {
    before: inRun(
      'const n = 1;',
      `${FLAG}.subscribe((on) => {`,
      '  const n = 2;',
      '  log(n, on);',
      '});',
      'log(n);',
    ),
    on: inRun('const n = 1;', '{', '  const n = 2;', '  log(n, true);', '}', 'log(n);'),
  },
  'a body that returns early': {
    before: inRun(
      `${ONCE}.subscribe((on) => {`,
      '  if (a$.value) return;',
      '  log(on);',
      '});',
      "log('end');",
    ),
    on: inRun(
      'of(true).subscribe(() => {',
      '  if (a$.value) return;',
      '  log(true);',
      '});',
      "log('end');",
    ),
  },
  'a body that returns early, at the end of a method': {
    before: inRun(`${FLAG}.subscribe((on) => {`, '  if (!a$.value) return;', '  log(on);', '});'),
    on: inRun('if (!a$.value) return;', 'log(true);'),
  },
  'a subscription that is kept': {
    before: `kept = ${FLAG}.subscribe((on) => log(on));`,
    on: 'kept = of(true).subscribe(() => log(true));',
  },
  'a map to a text': {
    before: `out$ = ${FLAG}.pipe(map((on) => (on ? 'new' : 'old')));`,
    on: "out$ = of('new' as const);",
    off: "out$ = of('old' as const);",
  },
  'a callback with comments and statements': {
    before: `out$ = ${FLAG}.pipe(
  switchMap((on) => {
    log('start');
    if (on) {
      // The new way.
      return a$;
    }
    return b$;
  }),
);`,
    on: "out$ = defer(() => {\n  log('start');\n  // The new way.\n  return a$;\n});",
    off: "out$ = defer(() => {\n  log('start');\n  return b$;\n});",
  },
  'an inner stream of the flag': {
    before: `out$ = a$.pipe(switchMap((a) => ${FLAG}.pipe(switchMap((on) => (on ? load(a) : b$)))));`,
    on: 'out$ = a$.pipe(switchMap((a) => load(a)));',
    off: 'out$ = a$.pipe(switchMap(() => b$));',
  },
  'a promise of the first value': {
    before: `async ${inRun(`await firstValueFrom(${ONCE}).then((on) => log(on ? 'new' : 'old'));`)}`,
    on: `async ${inRun("await Promise.resolve(true).then(() => log('new'));")}`,
    off: `async ${inRun("await Promise.resolve(false).then(() => log('old'));")}`,
  },
  'an observer, and a collected subscription': {
    before: `private all = new Subscription();\n${inRun(`this.all.add(${FLAG}.subscribe({ next: (on) => log(on), error: log }));`)}`,
    on: inRun('log(true);'),
  },
  'an observer that waits for the end': {
    before: inRun(`${ONCE}.subscribe({ next: (on) => log(on), complete: () => log('end') });`),
    on: inRun("of(true).subscribe({ next: () => log(true), complete: () => log('end') });"),
  },
  'a filter before a subscription': {
    before: inRun(`${FLAG}.pipe(filter(Boolean)).subscribe(() => log('new'));`, "log('end');"),
    on: inRun("log('new');", "log('end');"),
    off: inRun("log('end');"),
  },
  'a tap that is subscribed to': {
    before: inRun(`${FLAG}.pipe(map((on) => !on), tap((off) => log(off))).subscribe();`),
    on: inRun('log(false);'),
    off: inRun('log(true);'),
  },
  'a tap before a subscription': {
    before: inRun(`${FLAG}.pipe(tap((on) => log(1, on))).subscribe((on) => log(2, on));`),
    on: inRun('log(1, true);', 'log(2, true);'),
  },
  'a switchMap to a pipe that starts nothing': {
    before: `out$ = ${FLAG}.pipe(switchMap((on) => (on ? a$.pipe(map((a) => -a)) : b$.pipe(shareReplay(1)))));`,
    on: 'out$ = a$.pipe(map((a) => -a));',
    off: 'out$ = defer(() => b$.pipe(shareReplay(1)));',
  },
  'a notifier that has already spoken': {
    before: inRun(`${ONCE}.pipe(takeUntil(a$)).subscribe(() => log('never'));`),
    on: inRun("of(true).pipe(takeUntil(a$)).subscribe(() => log('never'));"),
  },
  'a map to constants': {
    before: `out$ = ${FLAG}.pipe(map((on) => (on ? ['a', 'b'] : ['a'])));`,
    on: "out$ = of(['a', 'b']);",
    off: "out$ = of(['a']);",
  },
  'a map to what may change': {
    before: `out$ = ${ONCE}.pipe(map((on) => (on ? a$.value : b$.value)));`,
    on: 'out$ = defer(() => of(a$.value));',
    off: 'out$ = defer(() => of(b$.value));',
  },
  'a switchMap between streams': {
    before: `out$ = ${FLAG}.pipe(
  switchMap((on) => (on ? a$ : b$)),
  map((n) => n * 2),
  takeUntilDestroyed(),
);`,
    on: 'out$ = a$.pipe(\n  map((n) => n * 2),\n  takeUntilDestroyed(),\n);',
    off: 'out$ = b$.pipe(\n  map((n) => n * 2),\n  takeUntilDestroyed(),\n);',
  },
  'a switchMap that starts work for each subscriber': {
    before: `out$ = ${ONCE}.pipe(switchMap((on) => (on ? load(1) : of(0))));`,
    on: 'out$ = defer(() => load(1));',
    off: 'out$ = of(0);',
  },
  'a switchMap that is subscribed to at once': {
    before: inRun(
      `${FLAG}.pipe(filter((on) => on), switchMap(() => load(1))).subscribe(log);`,
      "log('end');",
    ),
    on: inRun('load(1).subscribe(log);', "log('end');"),
    off: inRun("log('end');"),
  },
  'a switchMap to an array': {
    before: `out$ = ${ONCE}.pipe(mergeMap((on) => (on ? [1, 2] : [3])));`,
    on: 'out$ = defer(() => [1, 2]);',
    off: 'out$ = defer(() => [3]);',
  },
  'a filter in a stream of a declared type': {
    before: `out$: Observable<number> = ${FLAG}.pipe(filter(Boolean), switchMap(() => a$));`,
    on: 'out$: Observable<number> = a$;',
    off: 'out$: Observable<number> = NEVER;',
  },
  'one of two in combineLatest': {
    before: `out$ = combineLatest([a$, ${FLAG}]).pipe(map(([a, on]) => (on ? a + 1 : a)));`,
    on: 'out$ = a$.pipe(map((a) => a + 1));',
    off: 'out$ = a$.pipe(map((a) => a));',
  },
  'one of three in combineLatest, with several readers': {
    before: `private beta$ = ${FLAG};
out$ = combineLatest([a$, this.beta$, b$]).pipe(
  filter(([, , b]) => b > 0),
  map(([a, on, b]: [number, boolean, number]) => [a, b, on]),
);`,
    on: `out$ = combineLatest([a$, b$]).pipe(
  filter(([, b]) => b > 0),
  map(([a, b]: [number, number]) => [a, b, true]),
);`,
  },
  'a property of combineLatest': {
    before: inRun(
      `combineLatest({ on: ${FLAG}, a: a$, b: b$ }).subscribe(({ a, b, on }) => log(on ? a : b, a + b));`,
    ),
    on: inRun('combineLatest({ a: a$, b: b$ }).subscribe(({ a, b }) => log(a, a + b));'),
    off: inRun('combineLatest({ a: a$, b: b$ }).subscribe(({ a, b }) => log(b, a + b));'),
  },
  'a last member that hides the first values of another': {
    before: `out$ = combineLatest([of(1, 2), ${FLAG}]).pipe(map(([n, on]) => (on ? n : -n)));`,
    on: 'out$ = combineLatest([of(1, 2), of(true)]).pipe(map(([n]) => n));',
    off: 'out$ = combineLatest([of(1, 2), of(false)]).pipe(map(([n]) => -n));',
  },
  'a combination that is handed on whole': {
    before: `out$ = combineLatest([${FLAG}, a$]);`,
    on: 'out$ = combineLatest([of(true), a$]);',
  },
  'a member of forkJoin': {
    before: `out$ = forkJoin([${ONCE}, load(1)]).pipe(map(([on, n]) => (on ? n + 1 : n - 1)));`,
    on: 'out$ = forkJoin([load(1)]).pipe(map(([n]) => n + 1));',
    off: 'out$ = forkJoin([load(1)]).pipe(map(([n]) => n - 1));',
  },
  'the only member of withLatestFrom': {
    before: `out$ = a$.pipe(
  withLatestFrom(${FLAG}),
  map(([a, on]) => (on ? a + 1 : a - 1)),
);`,
    on: 'out$ = a$.pipe(\n  map((a) => a + 1),\n);',
    off: 'out$ = a$.pipe(\n  map((a) => a - 1),\n);',
  },
  'one of two members of withLatestFrom': {
    before: `out$ = a$.pipe(withLatestFrom(${FLAG}, b$), map(([a, on, b]) => [a, b, on]));`,
    on: 'out$ = a$.pipe(withLatestFrom(b$), map(([a, b]) => [a, b, true]));',
  },
  'a signal of the stream': {
    before: `private beta = toSignal(${FLAG}, { initialValue: false });\n${inRun("log(this.beta() ? 'new' : 'old');")}`,
    on: inRun("log('new');"),
    off: inRun("log('old');"),
  },
  'an awaited first value': {
    before: `async ${inRun(`log((await firstValueFrom(${FLAG})) ? 'new' : 'old');`)}`,
    on: `async ${inRun("log('new');")}`,
    off: `async ${inRun("log('old');")}`,
  },
  'a stream that forkJoin waits for in vain': {
    before: `private beta$ = ${FLAG};\nout$ = forkJoin([this.beta$, load(1)]).pipe(map(([on, n]) => (on ? n : 0)));`,
    left: /never completes, and forkJoin would/,
  },
  'a stream that is finalized when its subscriber leaves': {
    before: `out$ = ${FLAG}.pipe(switchMap((on) => load(on ? 1 : 2)), finalize(() => log('end')));`,
    left: /never completes, and finalize would/,
  },
  'an inner stream that holds up concatMap': {
    before: `out$ = a$.pipe(concatMap(() => ${FLAG}));`,
    left: /never completes, and concatMap would/,
  },
  'a first value that may never come': {
    before: `out$ = ${FLAG}.pipe(skip(1), first());`,
    left: /never completes, and first would/,
  },
  'a wait for flags that another read relies on': {
    before: inRun(`${ONCE}.subscribe((on) => log(on, this.flags.isFeatureEnabled('other')));`),
    left: /also waits for flags to load/,
  },
};
