import { Case, removalCases } from '../spec-support/remove';

const component = (body = '', settings = '') => `import { Component, Input } from '@angular/core';
@Component({ templateUrl: './a.html'${settings} })
export class A {
  @Input() busy = false;
  ${body}
}
`;

/** A template, what it becomes with the flag on, and what with it off. A pattern is a reason to leave it. */
type Shape = [before: string, on: string | RegExp, off: string | RegExp, others?: object];

const caseOf = (before: string, after: string | RegExp, others = {}): Case => ({
  before: { 'a.ts': component(), 'a.html': before, ...others },
  ...(typeof after === 'string' ? { after: { 'a.html': after } } : { left: [after] }),
});

const slotted = {
  'card.ts': `import { Component } from '@angular/core';
@Component({ selector: 'x-card', template: '<ng-content select="h1" /><ng-content />' })
export class Card {}`,
};

const SHAPES: Record<string, Shape> = {
  'a directive beside its negated twin': [
    `<div>\n  <p *featureFlag="'beta'" class="a">new</p>\n  <p *featureFlag="'!beta'">old</p>\n</div>\n`,
    `<div>\n  <p class="a">new</p>\n</div>\n`,
    `<div>\n  <p>old</p>\n</div>\n`,
  ],
  'a directive on a line of its own, with CRLF': [
    `<input\r\n  a="1"\r\n  *featureFlag="\r\n    'beta'\r\n  "\r\n/>\r\n<hr />\r\n`,
    `<input\r\n  a="1"\r\n/>\r\n<hr />\r\n`,
    `<hr />\r\n`,
  ],
  'a container, whose content moves left but for a pre': [
    `<ng-container *featureFlag="'beta'">\n  <!-- why -->\n  <b>\n    a\n  </b>\n  <pre>\n  x\n  </pre>\n</ng-container>\n<hr />\n`,
    `<!-- why -->\n<b>\n  a\n</b>\n<pre>\n  x\n  </pre>\n<hr />\n`,
    `<hr />\n`,
  ],
  'a reminder to remove the flag, but no other comment': [
    `<!-- TODO: remove the flag in May -->\n<p *featureFlag="'beta'">a</p>\n<!-- TODO: remove the flag and the style -->\n<p *featureFlag="'!beta'">b</p>\n<!-- TODO: remove the flag -->\n<p *featureFlag="'other'">c</p>\n`,
    `<p>a</p>\n<!-- TODO: remove the flag and the style -->\n<!-- TODO: remove the flag -->\n<p *featureFlag="'other'">c</p>\n`,
    `<!-- TODO: remove the flag and the style -->\n<p>b</p>\n<!-- TODO: remove the flag -->\n<p *featureFlag="'other'">c</p>\n`,
  ],
  'a container that has another job': [
    `<ng-container *featureFlag="'beta'" i18n>a</ng-container>`,
    `<ng-container i18n>a</ng-container>`,
    ``,
  ],
  'else and loading': [
    `<x-new *featureFlag="'beta'; else old; loading wait" />\n<ng-template #old>\n  <x-old />\n  <hr />\n</ng-template>\n<ng-template #wait>…</ng-template>\n`,
    `<x-new />\n`,
    `<x-old />\n<hr />\n`,
  ],
  'an ng-template with the directive': [
    `<ng-template featureFlag="beta" [featureFlagElse]="old"><b>new</b></ng-template>\n<ng-template #old><i>old</i></ng-template>\n`,
    `<b>new</b>\n`,
    `<i>old</i>\n`,
  ],
  'an ng-template that is used elsewhere': [
    `<ng-template featureFlag="beta" #t>a</ng-template><x-list [row]="t" />`,
    /another job/,
    /another job/,
  ],
  'an else that is shared': [
    `<b *featureFlag="'beta'; else t"></b><i *ngIf="busy; else t"></i><ng-template #t>a</ng-template>`,
    `<b></b><i *ngIf="busy; else t"></i><ng-template #t>a</ng-template>`,
    `<ng-container *ngTemplateOutlet="t" /><i *ngIf="busy; else t"></i><ng-template #t>a</ng-template>`,
    { 'a.ts': component('', ', imports: [CommonModule]') },
  ],
  'an else that would move into a form': [
    `<form><b *featureFlag="'beta'; else t"></b></form><ng-template #t><input ngModel /></ng-template>`,
    `<form><b></b></form>`,
    /cannot be moved safely/,
  ],
  'a list and an any': [
    `<b *featureFlag="['beta', 'other']"></b><i *featureFlag="{ any: ['other', 'beta', 'third'] }"></i>`,
    `<b *featureFlag="'other'"></b><i></i>`,
    `<i *featureFlag="{ any: ['other', 'third'] }"></i>`,
  ],
  'a list whose value is read': [
    `<b *featureFlag="['beta', 'banner']; let holds">{{ holds }}</b>`,
    `<b *featureFlag="['banner']; let holds">{{ holds }}</b>`,
    ``,
  ],
  'a list in the pipe': [
    `@if (['other', '!beta'] | featureFlag) {<b></b>}`,
    ``,
    `@if ('other' | featureFlag) {<b></b>}`,
  ],
  'a key that a field names': [
    `<b *featureFlag="key"></b>`,
    `<b></b>`,
    ``,
    { 'a.ts': component(`readonly key = 'beta';\n  log = () => this.key;`) },
  ],
  'an if with an else': [
    `@if ('beta' | featureFlag) {\n  <b></b>\n} @else {\n  <i></i>\n  <u></u>\n}\n`,
    `<b></b>\n`,
    `<i></i>\n<u></u>\n`,
  ],
  'the head of a chain': [
    `@if ('beta' | featureFlag) {a} @else if (busy) {b} @else {c}`,
    `a`,
    `@if (busy) {b} @else {c}`,
  ],
  'the middle of a chain': [
    `@if (busy) {a} @else if ('beta' | featureFlag) {b} @else {c}`,
    `@if (busy) {a} @else {b}`,
    `@if (busy) {a} @else {c}`,
  ],
  'a test that a later branch repeats': [
    `@if (('beta' | featureFlag) && user) {a} @else if (user) { {{ user.name }} }`,
    /settles a test in a later branch/,
    `@if (user) { {{ user.name }} }`,
  ],
  'an alias': [`@if ('beta' | featureFlag; as on) {<x-a [on]="on" />}`, `<x-a [on]="true" />`, ``],
  'a condition that was constant before': [
    `@if (true) {<b *featureFlag="'beta'"></b>}`,
    `@if (true) {<b></b>}`,
    `@if (true) {}`,
  ],
  'and, or and parentheses': [
    `@if (('beta' | featureFlag) && (a || b)) {1} @if ((a && !('beta' | featureFlag)) || b) {2}`,
    `@if (a || b) {1} @if (b) {2}`,
    ` @if (a || b) {2}`,
  ],
  'a subscription before the flag': [
    `@if ((user$ | async) && ('beta' | featureFlag)) {a}`,
    `@if (user$ | async) {a}`,
    /side effect/,
  ],
  'a let': [
    `@let on = 'beta' | featureFlag;\n<b [title]="on ? a : b"></b>\n`,
    `<b [title]="a"></b>\n`,
    `<b [title]="b"></b>\n`,
  ],
  'ngIf with then and else': [
    `<b *ngIf="'beta' | featureFlag; then y; else n"></b>\n<ng-template #y><i></i></ng-template>\n<ng-template #n><u></u></ng-template>\n`,
    `<i></i>\n`,
    `<u></u>\n`,
  ],
  'ngIf with another condition': [
    `<b *ngIf="user && ('beta' | featureFlag)"></b>`,
    `<b *ngIf="user"></b>`,
    ``,
  ],
  'a switch': [
    `@switch ('beta' | featureFlag) {\n  @case (true) {\n    <b></b>\n  }\n  @default {\n    <i></i>\n  }\n}\n`,
    `<b></b>\n`,
    `<i></i>\n`,
  ],
  'a defer': [
    `@defer (when 'beta' | featureFlag) {<x-a />} @placeholder {<i></i>}`,
    `@defer (on immediate) {<x-a />} @placeholder {<i></i>}`,
    `<i></i>`,
  ],
  'a defer with another trigger': [
    `@defer (on idle; when 'beta' | featureFlag) {<x-a />}`,
    `@defer (on idle; on immediate) {<x-a />}`,
    `@defer (on idle) {<x-a />}`,
  ],
  interpolation: [
    `<p>a {{ ('beta' | featureFlag) ? 'new' : name }} b {{ (('beta' | featureFlag) ? 'x' : 'y') | t }}</p>`,
    `<p>a new b {{ 'x' | t }}</p>`,
    `<p>a {{ name }} b {{ 'y' | t }}</p>`,
  ],
  'classes and attributes': [
    `<p class="a" [class.b]="'beta' | featureFlag" [hidden]="'!beta' | featureFlag" [attr.role]="('beta' | featureFlag) ? 'note' : null"></p>`,
    `<p class="a b" role="note"></p>`,
    `<p class="a" hidden></p>`,
  ],
  'an object of classes': [
    `<p [ngClass]="{ a: busy, 'b-c': ('beta' | featureFlag) }"></p>`,
    `<p class="b-c" [ngClass]="{ a: busy }"></p>`,
    `<p [ngClass]="{ a: busy }"></p>`,
  ],
  'inputs, whose exact value matters': [
    `<x-a [a]="busy && ('beta' | featureFlag)" [b]="user && ('beta' | featureFlag)" />`,
    `<x-a [a]="busy" [b]="user && true" />`,
    `<x-a [a]="false" [b]="user && false" />`,
  ],
  'an entity in an expression': [
    `<x-a [a]="a &amp;&amp; ('beta' | featureFlag)" />`,
    /cannot be rewritten/,
    /cannot be rewritten/,
  ],
  'a reference that would hide a member': [
    `<input #busy *featureFlag="'beta'" />{{ busy }}`,
    /"busy" inside it would clash/,
    `{{ busy }}`,
  ],
  'twins with the same reference': [
    `<input #a *featureFlag="'beta'" (blur)="f(a)" /><input #a *featureFlag="'!beta'" (blur)="g(a)" />`,
    `<input #a (blur)="f(a)" />`,
    `<input #a (blur)="g(a)" />`,
  ],
  'content that would go to another slot': [
    `<x-card><ng-container *featureFlag="'beta'"><h1>a</h1></ng-container></x-card>`,
    `<x-card><ng-container><h1>a</h1></ng-container></x-card>`,
    `<x-card></x-card>`,
    slotted,
  ],
  'an else that goes to the slot of its element': [
    `<x-card><h1 *featureFlag="'beta'; else t"></h1></x-card><ng-template #t>a</ng-template>`,
    `<x-card><h1></h1></x-card>`,
    /slot of this element/,
    slotted,
  ],
  'a branch that one root would take to another slot': [
    `<x-card>@if (busy) {<h1></h1><b *featureFlag="'beta'"></b>}</x-card>`,
    `<x-card>@if (busy) {<h1></h1><b></b>}</x-card>`,
    `<x-card>@if (busy) {<h1></h1><ng-container />}</x-card>`,
    slotted,
  ],
  'a slot that holds content back': [
    `<ng-content select="h1" *featureFlag="'beta'" /><ng-content />`,
    `<ng-content select="h1" /><ng-content />`,
    /hides content/,
  ],
  'a translated message': [`<p i18n>a <b *featureFlag="'beta'">b</b></p>`, /i18n/, /i18n/],
  'spaces that must not appear': [
    `<a>x<ng-container *featureFlag="'beta'"> <b></b></ng-container> <i></i></a>`,
    `<a>x<b></b> <i></i></a>`,
    `<a>x<i></i></a>`,
  ],
  'spaces that must not go': [
    `<a><b></b><ng-container *featureFlag="'beta'"> x </ng-container><i></i></a>`,
    `<a><b></b><ng-container> x </ng-container><i></i></a>`,
    `<a><b></b><i></i></a>`,
  ],
  'an expression in a pre that opens with a line break': [
    `<pre>\n{{ f(a, 'beta' | featureFlag) }}</pre>`,
    `<pre>\n{{ f(a, true) }}</pre>`,
    `<pre>\n{{ f(a, false) }}</pre>`,
  ],
  'the blank after a block, which is not drawn': [
    `<a>@if ('beta' | featureFlag) {x} <i></i></a><pre>@if ('beta' | featureFlag) {x} <i></i></pre>`,
    `<a><ng-container>x</ng-container> <i></i></a><pre>x<i></i></pre>`,
    `<a> <i></i></a><pre><i></i></pre>`,
  ],
  'a pre': [
    `<pre>a\n  <ng-container *featureFlag="'beta'"> b\n    c </ng-container>\n</pre>`,
    `<pre>a\n   b\n    c \n</pre>`,
    `<pre>a\n  \n</pre>`,
  ],
};

const inline = (settings: string, body = '') =>
  `import { Component, inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';
@Component({ ${settings} })
export class A {
  readonly flags = inject(FeatureFlagService);
  readonly other = this.flags.flag('other');${body}
}
`;

const MEMBERS = `
  protected readonly field = this.flags.isFeatureEnabled('beta');
  protected readonly sig = this.flags.flag('beta');
  protected readonly on$ = this.flags.getFlag('beta');
  protected get getter() { return this.sig(); }`;

describe.each(['on', 'off'])('templates', (as) => {
  const pick = <T>(on: T, off: T) => (as === 'on' ? on : off);
  const shapes = Object.entries(SHAPES).map(([name, [before, on, off, others]]) => [
    name,
    caseOf(before, pick(on, off), others),
  ]);
  const queried = {
    'a.ts': component(`@ViewChild('a', { static: true }) a: unknown;`),
    'a.html': `<b #a *featureFlag="'beta'"></b>`,
  };
  const shared = (name: string, body: string) =>
    component(body).replace('class A', `class ${name}`);

  removalCases('beta', as, {
    ...Object.fromEntries(shapes),
    'members and the service': {
      before: inline(
        'template: `<x-a [a]="field" [b]="!sig()" [c]="on$ | async" [d]="getter" [e]="flags.isFeatureEnabled(\'beta\')" />`',
        MEMBERS,
      ),
      after: inline(
        pick(
          'template: `<x-a [a]="true" [b]="false" [c]="true" [d]="true" [e]="true" />`',
          'template: `<x-a [a]="false" [b]="true" [c]="false" [d]="false" [e]="false" />`',
        ),
      ),
    },
    'a literal with escapes': {
      before: inline(String.raw`template: '<b *featureFlag="\'beta\'" [a]="\'x\'"></b><hr />'`),
      after: inline(pick(String.raw`template: '<b [a]="\'x\'"></b><hr />'`, `template: '<hr />'`)),
    },
    'host bindings': {
      before: inline(
        `template: '', host: { '[class.a]': 'sig()', '[title]': 'sig() ? "x" : y' }`,
        `\n  protected readonly sig = this.flags.flag('beta');`,
      ),
      after: inline(
        pick(
          `template: '', host: { '[class.a]': 'true', '[title]': '"x"' }`,
          `template: '', host: { '[title]': 'y' }`,
        ),
      ),
    },
    'a static query': {
      before: queried,
      after: pick({}, { 'a.html': '' }),
      left: [pick(/a.html:1 .*static view query/, /a.ts:5 .*finds nothing/)],
    },
    'a file that two classes show, with different keys': {
      before: {
        'a.ts': shared('A', `readonly key = 'beta';`),
        'b.ts': shared('B', `readonly key = 'other';`),
        'a.html': `<b *featureFlag="key"></b>`,
      },
      left: [/a.html:1 /],
    },
  });
});

removalCases('banner', 'bold', {
  'is, by variant and by value': caseOf(
    `<b *featureFlag="'banner'; is: 'bold'"></b><i *featureFlag="'banner'; is: 'Order'"></i><u *featureFlag="'!banner'; is: 'plain'"></u>`,
    `<b></b><u></u>`,
  ),
  'the value': caseOf(
    `<x-a *featureFlag="'banner'; is: 'bold'; let text" [text]="text" [long]="text.length > 5">{{ text }}</x-a>`,
    `<x-a [text]="'Order now!'" [long]="true">Order now!</x-a>`,
  ),
  'a switch on the value': caseOf(
    `<ng-template featureFlag="banner" featureFlagIs="bold" let-v>@switch (v) { @case ('Order') {a} @case ('Order now!') {b} }</ng-template>`,
    `b`,
  ),
  'an else that needs an import': {
    before: `import { Component } from '@angular/core';
import { X } from 'x';
@Component({ imports: [X], template: \`<b *featureFlag="'banner'; is: 'plain'; else t"></b><x-a [t]="t" /><ng-template #t />\` })
export class A {}`,
    after: `import { Component } from '@angular/core';
import { X } from 'x';
import { NgTemplateOutlet } from '@angular/common';
@Component({ imports: [X, NgTemplateOutlet], template: \`<ng-container *ngTemplateOutlet="t" /><x-a [t]="t" /><ng-template #t />\` })
export class A {}`,
  },
});

removalCases('banner', 'off', {
  'a match with no one variant': caseOf(`<b *featureFlag="'banner'; is: 'bold'"></b>`, /--as/),
});
