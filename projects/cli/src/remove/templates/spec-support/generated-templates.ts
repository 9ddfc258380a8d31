import fc from 'fast-check';

/** Marks the names that are made unique once a template is whole. */
const FRESH = '§';

const condition = fc.constantFrom(
  `'beta'`,
  `'!beta'`,
  `'beta'`,
  `'!beta'`,
  `'other'`,
  `['beta', 'other']`,
  `['third', '!beta']`,
  `{ any: ['beta', 'third'] }`,
  `{ any: ['other', ['!beta', 'third']] }`,
);

const settled = fc.oneof(
  condition.map((each) => `(${each} | featureFlag)`),
  condition.map((each) => `flags.isFeatureEnabled(${each})`),
  fc.constantFrom('field', 'getter', 'sig()', '(on$ | async)', 'this.sig()'),
);

/** A leaf that is not the flag's is a call, which the type checker does not narrow. */
const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const part = tie('expression');
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(settled, settled, fc.constantFrom('busy()', 'name()')),
      part.map((a) => `!(${a})`),
      fc.tuple(part, fc.constantFrom('&&', '||'), part).map(([a, op, b]) => `${a} ${op} ${b}`),
      fc.tuple(part, part, part).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
      fc.tuple(settled, fc.boolean()).map(([a, b]) => `($any(${a}) === ${b})`),
    ),
  };
});

const binding = fc.oneof(
  fc.constant(''),
  fc
    .tuple(fc.constantFrom('class.a', 'hidden', 'attr.data-a', 'attr.title'), expression)
    .map(([name, value]) => ` [${name}]="${value}"`),
  expression.map((value) => ` class="c" [ngClass]="{ a: (${value}), b: busy() }"`),
  expression.map((value) => ` [attr.role]="${value} ? 'note' : null"`),
);

const tag = fc.constantFrom('b', 'i', 'div', 'ng-container', 'ng-container', 'x-card', 'pre');
const gap = fc.constantFrom('', '', ' ', '\n  ');

const { content } = fc.letrec<{ content: string; node: string }>((tie) => {
  const inner = tie('content');
  const element = (directive: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    fc
      .tuple(tag, directive, binding, inner)
      .map(([name, star, bound, children]) =>
        name === 'ng-container'
          ? `<${name}${star}>${children}</${name}>`
          : `<${name}${star}${bound}>${children}</${name}>`,
      );
  const star = fc.oneof(
    condition.map((each) => `*featureFlag="${each}`),
    expression.map((each) => `*ngIf="${each}`),
  );
  const named = (markup: string): string => markup.replaceAll(FRESH, `${markup.length}`);
  return {
    content: fc
      .tuple(fc.array(fc.tuple(gap, tie('node')), { minLength: 1, maxLength: 2 }), gap)
      .map(([nodes, last]) => nodes.flat().join('') + last),
    node: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.oneof(
        fc.constantFrom('word', '<b>bold</b>', '<i #r id="in"></i>{{ r.id }}', '<!-- note -->'),
        expression.map((each) => `{{ ${each} }}`),
        expression.map((each) => `{{ ${each} ? 'yes' : '' }}`),
      ),
      element(fc.constant('')),
      { weight: 3, arbitrary: element(star.map((each) => ` ${each}"`)) },
      fc
        .tuple(element(star.map((each) => ` ${each}; else t${FRESH}"`)), gap, inner)
        .map(([shown, between, other]) =>
          named(`${shown}${between}<ng-template #t${FRESH}>${other}</ng-template>`),
        ),
      fc
        .tuple(condition, inner)
        .map(([a, b]) => `<ng-template [featureFlag]="${a}" let-v>{{ v }}${b}</ng-template>`),
      fc.tuple(expression, inner).map(([a, b]) => `@if (${a}; as v) {${b}{{ v }}}`),
      fc.tuple(expression, inner, inner).map(([a, b, c]) => `@if (${a}) {${b}} @else {${c}}`),
      fc
        .tuple(expression, inner, expression, inner)
        .map(([a, b, c, d]) => `@if (${a}) {${b}} @else if (${c}) {${d}} @else {last}`),
      fc
        .tuple(settled, inner, inner)
        .map(([a, b, c]) => `@switch ($any(${a})) { @case (true) {${b}} @default {${c}} }`),
      fc
        .tuple(expression, inner)
        .map(([a, b]) => `@if (busy()) {@let l = ${a}; @if (l) {${b}} @else {no}}`),
      inner.map((each) => `@for (n of [1, 2]; track n) {${each}}`),
    ),
  };
});

export function generatedTemplates(count: number, seed: number): string[] {
  return fc.sample(content, { numRuns: count, seed });
}
