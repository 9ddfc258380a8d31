import { eachWay } from '../spec-support/code';

const inFunction = (body: string) => {
  const lines = body.replace(/^\n/, '').trimEnd().split('\n');
  const indent = /^ */.exec(lines[0])![0].length;
  const text = lines.map((line) => line && `  ${line.slice(indent)}`).join('\n');
  return `export function f() {${text && `\n${text}\n`}}`;
};

const BODIES: Record<string, string[]> = {
  'if and else, with comments': [
    `
    // Which one
    if (BETA) {
      // New
      a(); // Now
    } else {
      b();
    }`,
    '// Which one\n// New\na(); // Now',
    '// Which one\nb();',
  ],
  'an if that goes takes its comment': [
    'a();\n\n// Why\nif (BETA) {\n  b();\n}\nif (BETA) c();\n\nd();',
    'a();\n\n// Why\nb();\nc();\n\nd();',
    'a();\n\nd();',
  ],
  'a reminder to remove the flag': [
    'a();\n// TODO: remove feature flag in May\nif (BETA) b();\nelse c();',
    'a();\nb();',
    'a();\nc();',
  ],
  'a variable that only the losing side assigns': [
    'let a: A | null = null;\nif (BETA) a = b();\nreturn a?.c;',
    'let a: A | null = null;\na = b();\nreturn a?.c;',
    'let a: A | null = null as A | null;\nreturn a?.c;',
  ],
  'the head of a chain': [
    'if (BETA) {\n  a();\n} else if (b) {\n  c();\n}',
    'a();',
    'if (b) {\n  c();\n}',
  ],
  'the tail of a chain': [
    'if (a) {\n  b();\n} else if (BETA) {\n  c();\n}',
    'if (a) {\n  b();\n} else {\n  c();\n}',
    'if (a) {\n  b();\n}',
  ],
  'a side effect in the condition': [
    'if (a() && BETA) b();\nelse c();',
    'if (a()) b();\nelse c();',
    'a();\nc();',
  ],
  'an if that was constant before': [
    'if (true) a(BETA);',
    'if (true) a(true);',
    'if (true) a(false);',
  ],
  'an early return': ['if (!BETA) return;\na();', 'a();', ''],
  'an early return in a try': [
    'try {\n  if (BETA) return a();\n} finally {\n  b();\n}\nreturn c();',
    'try {\n  return a();\n} finally {\n  b();\n}',
    'try {} finally {\n  b();\n}\nreturn c();',
  ],
  'a hoisted function and a var': [
    'g(v);\nif (BETA) return a;\nvar v = 1;\nb();\nfunction g() {}',
    'g(v);\nvar v;\nreturn a;\nfunction g() {}',
    'g(v);\nvar v = 1;\nb();\nfunction g() {}',
  ],
  'a name that would clash': [
    'if (BETA) {\n  const a = b();\n  c(a);\n}\nc(a);',
    '{\n  const a = b();\n  c(a);\n}\nc(a);',
    'c(a);',
  ],
  'twins that declare one name': [
    'if (BETA) {\n  const a = b();\n  c(a);\n}\nif (!BETA) {\n  const a = d();\n  c(a);\n}',
    'const a = b();\nc(a);',
    'const a = d();\nc(a);',
  ],
  'a branch that is left empty': [
    'if (a === 1) {\n  if (BETA) b();\n} else {\n  if (!BETA) c();\n}',
    'if (a === 1) {\n  b();\n}',
    'if (a !== 1) {\n  c();\n}',
  ],
  'statements that are conditions': [
    'BETA && a();\nb() && BETA;\nBETA ? c() : d;',
    'a();\nb();\nc();',
    'b();',
  ],
  loops: [
    'while (BETA && a()) b();\ndo {\n  c();\n} while (!BETA && d());',
    'while (a()) b();\nc();',
    'do {\n  c();\n} while (d());',
  ],
  'a continue': [
    'for (const a of b) {\n  c(a);\n  if (BETA) break;\n  d(a);\n}',
    'for (const a of b) {\n  c(a);\n  break;\n}',
    'for (const a of b) {\n  c(a);\n  d(a);\n}',
  ],
  'a switch that falls through': [
    `
    switch (BETA ? 'x' : 'y') {
      case 'x':
        a();
      case 'y':
        // Both
        b();
        break;
      default:
        c();
    }`,
    'a();\n// Both\nb();',
    '// Both\nb();',
  ],
  'a switch that returns': [
    'switch (BETA) {\n  case true: {\n    const a = b();\n    return a;\n  }\n}\nreturn c;',
    'const a = b();\nreturn a;',
    'return c;',
  ],
  'a case of switch (true)': [
    'switch (true) {\n  case a && BETA:\n    return b;\n  default:\n    return c;\n}',
    'switch (true) {\n  case a && true:\n    return b;\n  default:\n    return c;\n}',
    'switch (true) {\n  default:\n    return c;\n}',
  ],
};

eachWay({
  ...Object.fromEntries(
    Object.entries(BODIES).map(([name, each]) => [name, each.map(inFunction) as any]),
  ),
  "a template literal's lines": ['if (BETA) {\n  a(`\n  b`);\n} else c();', 'a(`\n  b`);', 'c();'],
  'code with no semicolons': ['a()\nif (BETA) [b].map(c)', 'a()\n;[b].map(c)', 'a()'],
  'a constructor and an effect': [
    `
    import { effect } from '@angular/core';
    export const e = effect;
    export class A {
      b = 1;

      constructor() {
        effect(() => {
          if (BETA) c();
        });
      }
    }`,
    `
    import { effect } from '@angular/core';
    export const e = effect;
    export class A {
      b = 1;

      constructor() {
        effect(() => {
          c();
        });
      }
    }`,
    `
    import { effect } from '@angular/core';
    export const e = effect;
    export class A {
      b = 1;
    }`,
  ],
});
