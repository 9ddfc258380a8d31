import { Case, removalCases } from '../spec-support/remove';

/**
 * Writes a file before and after at once. A line that starts with `-` is only before, and one that
 * starts with `+` only after.
 */
function diff(files: string | Record<string, string>, ...left: RegExp[]): Case {
  const side = (dropped: string) =>
    Object.fromEntries(
      Object.entries(typeof files === 'string' ? { 'a.ts': files } : files).map(([name, text]) => [
        name,
        text
          .replace(/^\r?\n/, '')
          .split(/(?<=\n)/)
          .filter((line) => !line.startsWith(dropped))
          .map((line) => line.replace(/^[-+]/, ''))
          .join(''),
      ]),
    );
  return { before: side('+'), after: side('-'), left };
}

const SERVICE = `import { FeatureFlagService } from 'ngx-flagline';`;
const READ = `flags.isFeatureEnabled('beta')`;

/** A function whose dead branch alone has `use`, after these lines of its body and of its file. */
const deadUse = (use: string, body = '', top = '') => `${SERVICE}
${top}
export async function run(flags: FeatureFlagService, input: any) {
${body}-  if (!${READ}) console.log(${use});
  return flags.isFeatureEnabled('other');
}
`;

removalCases('beta', 'on', {
  'imports of each form go, and one that was unused before stays': diff(
    deadUse(
      'a, b, C, all, d, e, f as G, h',
      '',
      `-import { a, kept, unused } from 'one';
+import { kept, unused } from 'one';
-import b from 'two'; // The old way.
-import C, { stays } from 'three';
+import { stays } from 'three';
-import * as all from 'four';
-import main, { d } from 'five';
+import main from 'five';
-import type { G } from 'six';
import {
-  e, // Only for beta.
  last,
-  f,
-  h, // The same.
} from 'seven';
import 'eight';

console.log(kept, stays, main, last);
`,
    ),
  ),
  'a licence above the first import stays, and so do CRLF line ends': diff(
    `// Copyright the shop
-import { inject } from '@angular/core';
-${SERVICE}

export function price() {
-  const flags = inject(FeatureFlagService);
-
-  return ${READ} ? 1 : 2;
+  return 1;
}
`.replaceAll('\n', '\r\n'),
  ),
  'a chain of constants, functions and types goes with its comments': diff(
    deadUse(
      'legacy(1)',
      '',
      `
-/** In cents. */
-const FEE = 5;
const NEVER_USED = 6;

-interface Old {
-  readonly fee: Fee;
-}
-type Fee = number;
-
-// The old way.
-function legacy(count: number): Old {
-  return count ? legacy(count - 1) : { fee: FEE };
-}
-
export const fee = 7;
`,
    ),
  ),
  'a local keeps the side effects of what it was given': diff(
    deadUse(
      'a, b, c, d, total',
      `-  const a = await input.load();
+  await input.load();
-  const b = input.b, kept = input.kept, c = 3;
+  const kept = input.kept;
  const d = [input.next()];
-  let total = 0;
-  if (input.more) {
-    total += 2;
-  }
-  total = input.count(kept);
+  input.count(kept);
`,
    ),
    /^a.ts:6 nothing reads "d" any more, but deleting it may lose a side effect/,
  ),
  "a caught error, a loop's variable and a shared line are handled in place": diff(`${SERVICE}

export function run(flags: FeatureFlagService, list: number[]) {
  try {
-    for (const item of list) console.log(${READ} ? 1 : item);
+    for (const _item of list) console.log(1);
-  } catch (error) {
+  } catch {
-    const a = 1; const b = 2; const c = 3;
+    const b = 2;
    // What goes into the report.
-    const d = 4;
    const e = 5;
-    return ${READ} ? b + e : [error, a, c, d];
+    return b + e;
  }
  return flags;
}
`),
  'an exported reader of the flag goes when its last caller has': diff({
    'read.ts': `
-import { inject } from '@angular/core';
-${SERVICE}
-
-export const isBeta = () => inject(FeatureFlagService).isFeatureEnabled('beta');
-
export const fee = 5;
`,
    'a.ts': `
-import { fee, isBeta } from './read';
+import { fee } from './read';

-export const price = () => (isBeta() ? fee : 0);
+export const price = () => fee;
`,
  }),
  "a service's holder and a component's list of keys go when no template reads them": diff({
    'features.ts': `
-import { inject } from '@angular/core';
-${SERVICE}
-
export enum Feature {
-  Checkout = 'beta',
  Search = 'other',
}

export class Features {
-  readonly hasCheckout = inject(FeatureFlagService).flag('beta');
  readonly title = 'Shop';
}
`,
    'a.ts': `
import { Component, inject } from '@angular/core';
-import { Feature, Features } from './features';
+import { Features } from './features';

@Component({
  template: \`
-    @if (features.hasCheckout()) {
-      <hr *featureFlag="Feature.Checkout" />
-    }
+    <hr />
    {{ features.title }}
  \`,
})
export class A {
-  protected readonly Feature = Feature;
  protected readonly features = inject(Features);
}
`,
  }),
  'a name is told from the one that it shadows': diff(
    deadUse(
      'size',
      `-  const size = 1;
  input.each((size: number) => ({ size }));
`,
    ),
  ),
  'destructured names go, and the others keep their places': diff(
    deadUse(
      'a, c, e, f, g, h, i, j',
      `-  const { a, b } = input;
+  const { b } = input;
-  const [c, d, e] = input;
+  const [, d] = input;
-  const { f, deep: { g } } = input;
  const { h, ...rest } = input;
-  const { i, j } = input.load();
+  input.load();
  console.log(b, d, rest);
`,
    ),
  ),
  "a callback's parameter goes, or is marked where it holds a place": diff(`${SERVICE}

export function run(flags: FeatureFlagService, list: number[], pairs: number[][]) {
-  list.map((item) => (${READ} ? 1 : item));
+  list.map(() => 1);
-  list.map(item => ${READ} ? 1 : item);
+  list.map(() => 1);
-  list.map((value, index) => (${READ} ? index : value));
+  list.map((_value, index) => index);
-  pairs.map(([x, y]) => (${READ} ? 1 : x + y));
+  pairs.map(() => 1);
  return flags;
}
`),
  'a parameter that callers see is marked, and one that was never read is not': diff(`${SERVICE}

export class Shelf {
-  size(flags: FeatureFlagService, wide?: number, spare?: number) {
-    return ${READ} ? 1 : wide;
+  size(_flags: FeatureFlagService, _wide?: number, spare?: number) {
+    return 1;
  }
}
`),
  'private members go, also one that is now only written': diff(
    `
-import { inject } from '@angular/core';
-import { Subject } from 'rxjs';
-${SERVICE}
-
export class Cart {
-  private readonly flags = inject(FeatureFlagService);
-  private readonly changes = new Subject<void>();
  private neverUsed = 1;
-  #count = 0;
  private started = start();

  add() {
-    this.#count++;
-    return this.${READ} ? 1 : this.legacy();
+    return 1;
  }
-
-  /** The old way. */
-  private legacy() {
-    this.changes.next();
-    return this.#count + this.fee + this.started + this.tax();
-  }
-
-  private get fee() {
-    return 2;
-  }

  tax() {
    return 3;
  }
}

declare function start(): number;
`,
    /^a.ts:3 nothing reads "started"/,
    /^a.ts:9 nothing in these folders uses "tax"/,
  ),
  "a component's protected member goes, and a public one is listed": diff(
    {
      'a.ts': `
import { Component } from '@angular/core';

@Component({ selector: 'app-hint', templateUrl: './a.html' })
export class A {
-  protected oldHint = 'Three steps';
  protected spareHint = 'Never shown';
  goOnward() {}
}
`,
      'a.html': `
-<p *featureFlag="'!beta'" (click)="goOnward()">{{ oldHint }}</p>
<hr />
`,
    },
    /^a.ts:6 nothing in these folders uses "goOnward"/,
  ),

  'a public holder of the result goes, unless something else names it': diff({
    'a.ts': `
-import { Component, HostBinding, HostListener, inject, Input } from '@angular/core';
+import { Component, HostBinding, HostListener, Input } from '@angular/core';
-${SERVICE}

@Component({ selector: 'app-a', templateUrl: './a.html' })
export class A {
-  protected readonly flags = inject(FeatureFlagService);
-  readonly fresh = this.${READ};
-  readonly forSpec = this.${READ};
+  readonly forSpec = true;
-  protected readonly forHeir = this.${READ};
+  protected readonly forHeir = true;
-  @HostBinding('class.wide') private wide = this.${READ};
+  @HostBinding('class.wide') private wide = true;
  @Input() private size = 1;

  @HostListener('click') private onClick() {}

  run() {
-    if (!this.forSpec || !this.forHeir || !this.wide) console.log(this.size, this.onClick());
    return 1;
  }
}
`,
    'a.html': `
-@if (fresh) {
-  <p class="fresh">fresh</p>
-}
+<p class="fresh">fresh</p>
`,
    'b.ts': `import { A } from './a';
export class B extends A {
  label = () => Reflect.get(this, 'forHeir');
}
`,
    'a.spec.ts': `import { A } from './a';
it('is set', () => expect(make<any>(A).forSpec).toBeDefined());
`,
  }),
  'an injection that a template or a subclass uses stays': diff({
    'a.ts': `
import { Component, inject } from '@angular/core';
${SERVICE}

@Component({ template: '{{ shown.isFeatureEnabled("other") }}' })
export class A {
  protected readonly shown = inject(FeatureFlagService);
  protected readonly inherited = inject(FeatureFlagService);
-  both = () => (this.shown.isFeatureEnabled('beta') && this.inherited.isFeatureEnabled('beta') ? 1 : 2);
+  both = () => 1;
}
`,
    'b.ts': `import { A } from './a';
export class B extends A {
  isOther = () => this.inherited.isFeatureEnabled('other');
}
`,
  }),
  'an injection goes with its decorator, and overloads and accessors go whole': diff(`
-import { inject, Optional } from '@angular/core';
-${SERVICE}
-
-function old(a: string): string;
-function old(a: unknown): unknown {
-  return a || old('a');
-}
-
export class A {
-  @Optional() flags = inject(FeatureFlagService, { optional: true });
-
-  private get size() {
-    return 1;
-  }
-  private set size(size) {}
-
  private get kept() {
    return 1;
  }
  private set kept(kept) {}

-  run = (peer: A) => (this.${READ} ? peer.kept++ : old('b') + this.size + this.kept);
+  run = (peer: A) => peer.kept++;
}
`),
  'a field of a class that is read as a whole is listed': diff(
    `${SERVICE}
export class A {
  private readonly size = 1;
  save = () => JSON.stringify(this);
-  run = (flags: FeatureFlagService) => (${READ} ? flags : this.size);
+  run = (flags: FeatureFlagService) => flags;
}
`,
    /^a.ts:3 nothing names "size" any more/,
  ),
  "a constructor's parameter goes from each call too": diff({
    'a.ts': `
-${SERVICE}
-
export class Prices {
  constructor(
-    protected readonly flags: FeatureFlagService,
    readonly base: number,
  ) {}

  total() {
-    return this.${READ} ? this.base : 0;
+    return this.base;
  }
}
`,
    'b.ts': `
-${SERVICE}
import { Prices } from './a';

export class Sale extends Prices {
-  constructor(flags: FeatureFlagService) {
-    super(flags, 5);
+  constructor() {
+    super(5);
  }
}
export class Plain extends Prices {}
`,
    'a.spec.ts': `
import { Plain, Sale } from './b';

-const fake: any = {};
-it('adds up', () => expect(new Sale(fake).total()).toBe(new Plain(fake, 5).total()));
+it('adds up', () => expect(new Sale().total()).toBe(new Plain(5).total()));
`,
  }),
  'a parameter that a provider lists is left': diff(
    `
import { Injectable } from '@angular/core';
${SERVICE}

@Injectable()
export class Prices {
  constructor(private flags: FeatureFlagService) {}
-  total = () => (this.${READ} ? 1 : 2);
+  total = () => 1;
}
export const provider = { provide: 'prices', useClass: Prices, deps: [FeatureFlagService] };
`,
    /^a.ts:6 nothing reads "flags" any more, but not every call/,
  ),
  'an emptied constructor and hook go, and one that was empty stays': diff(`
-import { Directive, OnChanges, OnDestroy, OnInit } from '@angular/core';
-${SERVICE}
+import { Directive, OnChanges, OnDestroy } from '@angular/core';

@Directive()
-export class A implements OnInit, OnDestroy {
+export class A implements OnDestroy {
-  constructor(private flags: FeatureFlagService) {}
-
-  ngOnInit() {
-    if (!this.${READ}) console.log('old');
-  }
-
  ngOnDestroy() {}
}

@Directive()
-export class B implements OnInit {
-  constructor(private flags: FeatureFlagService) {}
-
-  ngOnInit() {
-    if (!this.${READ}) console.log('old');
-  }
-}
+export class B {}

@Directive()
export class Base implements OnChanges {
  ngOnChanges() {
    console.log('changed');
  }
}

@Directive()
export class Quiet extends Base {
-  constructor(private flags: FeatureFlagService) {
-    super();
-  }
-
-  ngOnChanges() {
-    if (!this.${READ}) super.ngOnChanges();
-  }
+  ngOnChanges() {}
}
`),
  "a component's imports follow its template": diff(
    {
      'a.ts': `
-import { AsyncPipe, DatePipe, NgClass, NgIf } from '@angular/common';
+import { DatePipe, NgClass } from '@angular/common';
import { Component } from '@angular/core';
-import { FeatureFlagDirective, FeatureFlagPipe } from 'ngx-flagline';
+import { FeatureFlagPipe } from 'ngx-flagline';
-import { OldCart, Shout, Tip } from './parts';
+import { Tip } from './parts';

@Component({
-  imports: [AsyncPipe, DatePipe, FeatureFlagDirective, FeatureFlagPipe, NgClass, NgIf, OldCart, Shout, Tip],
+  imports: [DatePipe, FeatureFlagPipe, NgClass, Tip],
  template: \`
-    <old-cart *featureFlag="'!beta'" tip><b *ngIf="a | async">{{ a | date | shout }}</b></old-cart>
    <p tip>{{ 0 | date }} {{ 'other' | featureFlag }}</p>
  \`,
})
export class A {}
`,
      'parts.ts': `import { Component, Directive, Pipe } from '@angular/core';
@Component({ selector: 'old-cart', template: '' }) export class OldCart {}
@Pipe({ name: 'shout' }) export class Shout {}
@Directive({ selector: 'p[tip], old-cart[tip]' }) export class Tip {}
@Directive({ selector: '[never]' }) export class Never {}
`,
    },
    /^parts.ts:2 nothing in these folders uses OldCart/,
    /^parts.ts:3 nothing in these folders uses Shout/,
  ),
  "a module's and a test's imports follow what they declare": diff(
    {
      'a.ts': `
import { Component } from '@angular/core';

-@Component({ standalone: false, template: \`<old-list *featureFlag="'!beta'" /><hr />\` })
+@Component({ standalone: false, template: \`<hr />\` })
export class A {}

@Component({ standalone: false, template: \`<hr *featureFlag="'other'" />\` })
export class B {}
`,
      'list.ts': `import { Component } from '@angular/core';
@Component({ standalone: false, selector: 'old-list', template: '' }) export class OldList {}
`,
      'module.ts': `
import { NgModule } from '@angular/core';
import { FeatureFlagModule } from 'ngx-flagline';
import { A, B } from './a';
import { OldList } from './list';

@NgModule({
  declarations: [A, OldList],
-  imports: [FeatureFlagModule],
})
export class Freed {}

@NgModule({ declarations: [A, B], imports: [FeatureFlagModule] })
export class Needing {}

@NgModule({ declarations: [A], imports: [FeatureFlagModule.forRoot()] })
export class Providing {}
`,
      'a.spec.ts': `
import { TestBed } from '@angular/core/testing';
-import { FeatureFlagDirective } from 'ngx-flagline';
import { A } from './a';

-beforeEach(() => TestBed.configureTestingModule({ declarations: [A], imports: [FeatureFlagDirective] }));
+beforeEach(() => TestBed.configureTestingModule({ declarations: [A] }));
`,
    },
    /^list.ts:2 nothing in these folders uses OldList/,
  ),
  'a declared component that a template in its own file uses is not listed': diff({
    'a.ts': `
import { Component } from '@angular/core';

-@Component({ standalone: false, template: \`<a-badge *featureFlag="'!beta'" /><hr />\` })
+@Component({ standalone: false, template: \`<hr />\` })
export class A {}
`,
    'badge.ts': `import { Component, NgModule } from '@angular/core';
@Component({ standalone: false, selector: 'a-badge', template: '' }) export class Badge {}
@Component({ standalone: false, template: '<a-badge />' }) export class Card {}
@NgModule({ declarations: [Badge, Card] }) export class Parts {}
`,
  }),
  'keys go from constants, enums and objects': diff({
    'keys.ts': `
-/** The new cart. */
-export const BETA = 'beta';
export const NEVER_USED = 'beta-2';

export enum Flag {
-  Beta = 'beta',
  Other = 'other',
}

-export enum Only {
-  Sole = 'beta',
-}
-
-export const KEYS = { other: 'other', cart: 'beta' } as const;
+export const KEYS = { other: 'other' } as const;
`,
    'a.ts': `${SERVICE}
-import { BETA, Flag, KEYS, Only } from './keys';
+import { Flag, KEYS } from './keys';

export function run(flags: FeatureFlagService) {
-  if (!flags.isFeatureEnabled(BETA) || !flags.isFeatureEnabled(Flag.Beta)) return false;
-  if (!flags.isFeatureEnabled(KEYS.cart) || !flags.isFeatureEnabled(Only.Sole)) return false;
  return flags.isFeatureEnabled(Flag.Other) && flags.isFeatureEnabled(KEYS.other);
}
`,
  }),
  'a key stays in a list that is read as a whole': diff(
    deadUse(
      'flags.isFeatureEnabled(Flag.Beta)',
      '',
      `enum Flag { Beta = 'beta', Other = 'other' }
export const ALL = Object.values(Flag);
`,
    ),
  ),
  'a file that nothing imports, or that is left empty, is listed': diff(
    {
      'a.ts': deadUse(
        `import('./lazy'), import('./page').then((m) => m.Page), KEY, flags.isFeatureEnabled(KEY)`,
        '',
        `-import { KEY } from './key';\n`,
      ),
      'key.ts': `-export const KEY = 'beta';\n`,
      'lazy.ts': `export default [];\n`,
      'page.ts': `\n\nexport class Page {}\n`,
      'page.spec.ts': `import { Page } from './page';\nit('is made', () => new Page());\n`,
    },
    /^key.ts:1 nothing is left in this file/,
    /^lazy.ts:1 nothing in these folders imports this file/,
    /^page.ts:2 nothing in these folders uses Page/,
  ),
});
