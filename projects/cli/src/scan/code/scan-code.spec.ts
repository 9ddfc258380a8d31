import { expectMarkedUses, IMPORTS } from '../spec-support/scan';

it('finds each way that the library takes a key, and each form of condition', () => {
  expectMarkedUses({
    'a.ts': `${IMPORTS}
      import { readFlags, FlagSet } from 'ngx-flagline/core';
      const flags = inject(FeatureFlagService);
      flags.isFeatureEnabled('!a'); // => a
      flags.isFeatureEnabledAsync(['b', { any: ['c', '!!d'] }]); // => b c d
      flags.getFlag(wide ? 'e' : 'f'); // => e f
      flags?.flag(['g', name]); // => g ?
      flags.flag([
        'h', // => h
        'i', // => i
      ]);
      flags.getValue<string>('j', 'fallback'); // => j
      flags['explain']('k'); // => k
      flags.track('event');
      readFlags(text).isEnabled('l'); // => l
      function decide(set: FlagSet) { return set.evaluate('m'); } // => m
      const requiredFeatureFlag = 'n';
      const routes = [
        { data: { requiredFeatureFlag } }, // => n
        { data: { 'requiredFeatureFlag': ['o', '!p'], featureFlagRedirect: '/q' } }, // => o p
        { providers: [provideByFlag(Token, { flag: 'r', on: A, off: B })] }, // => r
      ];
      route.data['requiredFeatureFlag'] = 's'; // => s`,
  });
});

it('knows the service however it was obtained', () => {
  expectMarkedUses({
    'barrel.ts': `export * from 'ngx-flagline'; export { FeatureFlagService as Toggles } from 'ngx-flagline';`,
    'base.ts': `${IMPORTS} export default abstract class Base { protected inherited = inject(FeatureFlagService); }`,
    'a.ts': `${IMPORTS}
      import { inject as take } from '@angular/core';
      import * as library from 'ngx-flagline';
      import { Toggles, FeatureFlagService as Starred } from './barrel';
      import Base from './base';
      const TOKEN = new InjectionToken<FeatureFlagService>('flags');
      const useFlags = () => take(Starred);
      class Own extends FeatureFlagService { go() { this.flag('subclass'); } } // => subclass
      interface Deps { flags: Pick<Toggles, 'flag'> }
      class A extends Base {
        #hidden = inject(library.FeatureFlagService);
        late;
        constructor(private made: Toggles | null, plain: Starred, @Inject(FeatureFlagService) loose: any) {
          super();
          this.late = plain;
          loose.flag('decorated'); // => decorated
        }
        get viaGetter() { return this.made!; }
        run(injector: Injector, { flags }: Deps, other: unknown) {
          this.made.flag('constructor'); // => constructor
          this.#hidden.flag('private'); // => private
          this.inherited.flag('inherited'); // => inherited
          this.late.flag('assigned'); // => assigned
          this.viaGetter.flag('getter'); // => getter
          injector.get(Toggles).flag('injector'); // => injector
          flags.flag('parameter'); // => parameter
          (other as Toggles).flag('cast'); // => cast
          inject(TOKEN).flag('token'); // => token
          inject(Own).flag('own'); // => own
          useFlags().flag('function'); // => function
          const { getValue: read } = useFlags();
          read('destructured', 1); // => destructured
          ready.then((untyped) => untyped.isFeatureEnabled('unsure')); // => ?
        }
      }`,
  });
});

it('takes nothing from comments, specs, declarations or the methods of other objects', () => {
  expectMarkedUses({
    'a.spec.ts': `${IMPORTS} inject(FeatureFlagService).flag('spec');`,
    'node_modules/x/index.ts': `${IMPORTS} inject(FeatureFlagService).flag('package');`,
    'dist/main.js': `export const data = { requiredFeatureFlag: 'built' };`,
    'pages/coverage/routes.ts': `export const data = { requiredFeatureFlag: 'insured' }; // => insured`,
    'package.json': '{}',
    'own.ts': `export class FeatureFlagService { isFeatureEnabled(key: string) {} }`,
    'a.ts': `${IMPORTS}
      import { BehaviorSubject } from 'rxjs';
      import { Vendor } from 'vendor';
      import { FeatureFlagService as Namesake } from './own';
      const flags = inject(FeatureFlagService);
      // flags.flag('comment');
      const text = "flags.flag('text')";
      enum Keys { Declared = 'declared' }
      interface Data { requiredFeatureFlag: 'type' }
      new BehaviorSubject(1).getValue('subject');
      inject(Vendor).isFeatureEnabled('vendor');
      inject(Namesake).isFeatureEnabled('namesake');
      function shadow(flags: Map<string, string>) { flags.getValue('shadowed'); }
      function other(job) { job.flags.isEnabled('job'); }`,
  });
});

it('follows constants, enums and read-only fields across files and tsconfig paths', () => {
  expectMarkedUses({
    'tsconfig.base.json': `{ // shared\n "compilerOptions": { "paths": { "@keys/*": ["./libs/*"] }, } }`,
    'app/tsconfig.json': `{ "extends": "../tsconfig.base.json" }`,
    'libs/index.ts': `export * from './keys.js';`,
    'libs/keys.ts': `
      export const ONE = 'one';
      export const enum Key { Two = 'two' }
      const BASE = { three: 'three', four: 'old' } as const;
      export const KEYS = Object.freeze({ ...BASE, four: 'four', deep: { list: [ONE, 'five'] } });
      export namespace Space { export const SIX = 'six'; }
      export const LOOP = BACK, BACK = LOOP, SELF = [SELF], SPREAD = { ...SPREAD };`,
    'app/a.ts': `${IMPORTS}
      import { ONE, Key, KEYS, Space, LOOP, SELF, SPREAD } from '@keys/index';
      import * as all from '@keys/keys';
      import { OUTSIDE } from 'a-package';
      const { three } = KEYS;
      let changing = 'changing';
      class Cycle extends Cycle {}
      class A {
        static readonly SEVEN = 'seven';
        readonly eight = 'eight';
        writable = 'writable';
        state = { key: 'state' };
        @Input() readonly given = 'given';
        run(flags: FeatureFlagService, passed: Key = Key.Two) {
          flags.flag([ONE, Key.Two, three, all.KEYS['four'], Space.SIX]); // => one two three four six
          flags.flag([...KEYS.deep.list]); // => one five
          flags.flag(KEYS.deep.list[1]); // => five
          flags.flag([A.SEVEN, '!' + this.eight, \`\${ONE}.more\`]); // => seven eight one.more
          for (const key of KEYS.deep.list) flags.flag(key); // => one five
          flags.flag(changing); // => ?
          flags.flag(this.writable); // => ?
          flags.flag(this.state.key); // => ?
          flags.flag(this.given); // => ?
          flags.flag(passed); // => ?
          flags.flag(KEYS[passed]); // => ?
          flags.flag(OUTSIDE); // => ?
          flags.flag(LOOP); // => ?
          flags.flag(SELF); // => ?
          flags.flag(SPREAD.key); // => ?
          flags.flag(new Cycle().key); // => ?
        }
      }`,
  });
});

it('gives up on constants that double without end', () => {
  const steps = Array.from(
    { length: 60 },
    (_, i) => `const t${i + 1} = t${i} + t${i}, l${i + 1} = [...l${i}, ...l${i}];`,
  );
  expectMarkedUses({
    'a.ts': `${IMPORTS} const t0 = 'a', l0 = ['a']; ${steps.join(' ')}
      inject(FeatureFlagService).flag(t60); // => ?
      inject(FeatureFlagService).flag(l60); // => a`,
  });
});

it('finds the uses of a back end, in TypeScript and JavaScript', () => {
  expectMarkedUses({
    'server.ts': `import { requireFlag as gate } from 'ngx-flagline/server';
      import type { Request } from 'express';
      interface SignedIn extends Request { user: string }
      app.get('/a', gate('a'), (req, res) => res.json(req.flags.isEnabled('b'))); // => a b
      app.get('/c', ({ flags }, res) => flags.evaluate('c')); // => c
      const handle = (incoming: SignedIn) => incoming.flags!.isEnabled('d'); // => d`,
    'old.cjs': `const { requireFlag } = require('ngx-flagline/server');
      app.use(requireFlag('e')); // => e`,
    'lazy.mjs': `const { requireFlag } = await import('ngx-flagline/server');
      app.use(requireFlag('f')); // => f`,
  });
});
