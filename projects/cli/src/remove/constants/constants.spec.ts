import { eachWay, file } from '../spec-support/code';
import { removalCases } from '../spec-support/remove';

/** A shape whose two results differ only in `RESULT`. */
const alike = (before: string, after: string) =>
  [before, after.replaceAll('RESULT', 'true'), after.replaceAll('RESULT', 'false')] as const;

const withImport = (line: string, code: string) => file(code).replace('\n', `\n${line}\n`);

eachWay(
  {
    'an argument': alike('a(BETA, (BETA));', 'a(RESULT, RESULT);'),
    'a promise': alike(
      'export const a = async () => BETA;',
      'export const a = async () => RESULT;',
    ),
    "a function's own constant": alike(
      'export function f() {\n  const on = BETA;\n  return a(on, { on });\n}',
      'export function f() {\n  return a(RESULT, { on: RESULT });\n}',
    ),
    'a variable that is compared later': alike(
      'let on = BETA;\na(on === false);\non = b;',
      'let on = RESULT as boolean;\na(on === false);\non = b;',
    ),
    'a field that is written, or overridden': alike(
      'export class A {\n  a = BETA;\n  readonly b = BETA;\n  c = () => (this.a = d) && (this.a ? 1 : 2);\n}\nexport class B extends A {\n  override readonly b = e;\n}',
      'export class A {\n  a = RESULT;\n  readonly b = RESULT as boolean;\n  c = () => (this.a = d) && (this.a ? 1 : 2);\n}\nexport class B extends A {\n  override readonly b = e;\n}',
    ),
    'a choice between constants': [
      "enum E { A, B }\na(BETA ? E.A : E.B, `x${BETA ? 'y' : ''}`, (BETA ? 1 : -2).toFixed());",
      'enum E { A, B }\na(E.A, `xy`, (1).toFixed());',
      'enum E { A, B }\na(E.B, `x`, (-2).toFixed());',
    ],
    'a result whose type is inferred': [
      "export const a = () => (BETA ? 'x' : 'y');",
      "export const a = () => 'x' as const;",
      "export const a = () => 'y' as const;",
    ],
    'a field that starts as null': [
      "export class A {\n  a = BETA ? null : 'x';\n  b = () => (this.a = 'y');\n}",
      "export class A {\n  a: string | null = null;\n  b = () => (this.a = 'y');\n}",
      "export class A {\n  a = 'x';\n  b = () => (this.a = 'y');\n}",
    ],
  },
  {
    on: {
      'a signal': {
        before: file("a(flags.flag('beta'), flags.flag('!beta'));"),
        after: withImport(
          "import { signal } from '@angular/core';",
          'a(signal(true), signal(false));',
        ),
      },
      'an observable, where its name is taken': {
        before: file("export const f = (of) => of(flags.getFlag('beta'));"),
        after: withImport(
          "import { of as of2 } from 'rxjs';",
          'export const f = (of) => of(of2(true));',
        ),
      },
    },
  },
);

removalCases('banner', 'bold', {
  'a value': {
    before: file("a(flags.getValue('banner', 'Buy'), flags.getValue('banner', 0));"),
    after: file("a('Order now!', 0);"),
  },
  'a switch on the variant': {
    before: file(
      "switch (flags.explain('banner').variant) {\n  case 'plain':\n    a();\n    break;\n  case 'bold':\n    b();\n    break;\n}",
    ),
    after: file('b();'),
  },
});
