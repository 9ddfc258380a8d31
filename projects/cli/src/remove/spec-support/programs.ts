import fc from 'fast-check';

/** The ways in which a generated class reads `beta`. */
const READS = [
  "this.flags.isFeatureEnabled('beta')",
  "this.flags?.isFeatureEnabled('!beta')",
  'this.field',
  'this.fixed',
  'this.assigned',
  'this.getter',
  'this.method()',
  'this.signal()',
  'this.derived()',
  'this.changing',
  'local',
];

const MEMBERS: Record<string, string> = {
  field: "private field = this.flags.isFeatureEnabled('beta');",
  fixed: "private readonly fixed = !this.flags.isFeatureEnabled('beta');",
  assigned:
    "private assigned: boolean;\nconstructor() {\nthis.assigned = this.flags.isFeatureEnabled('beta');\n}",
  getter: "private get getter() {\nreturn this.flags.isFeatureEnabled('beta');\n}",
  method: "private method(): boolean {\nreturn this.flags.isFeatureEnabled('beta') === false;\n}",
  signal: "private signal = this.flags.flag('beta');",
  derived: "private derived = computed(() => !this.flags.flag('beta')());",
  changing: "private changing = this.flags.isFeatureEnabled('beta');",
};

const pick = fc.constantFrom;
const number = fc.nat(99);

/** Code in which each hole is generated. */
function code(parts: TemplateStringsArray, ...holes: fc.Arbitrary<unknown>[]) {
  return fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
}

// Each narrowing has a variable of its own: a test that only repeats another once the flag is gone
// can narrow to `never`, which the removal does not foresee.
const { statements } = fc.letrec<Record<string, string>>((tie) => {
  const [condition, value, block] = [tie('condition'), tie('value'), tie('block')];
  const name = pick('x', 'y', 'z');
  const nested = (maxDepth: number, depthIdentifier: string, ...choices: fc.Arbitrary<string>[]) =>
    fc.oneof({ maxDepth, depthIdentifier, depthSize: 'small' }, ...choices);
  const read = pick(...READS);
  return {
    condition: nested(
      2,
      'expression',
      fc.oneof(read, read, pick('a', 'b', 'n', 'item'), code`test(${number})`),
      read,
      code`!(${condition})`,
      code`${condition} ${pick('&&', '||')} ${condition}`,
      code`(${condition} ${pick('&&', '||')} ${condition})`,
      code`(${read} ${pick('===', '!==')} ${pick('true', 'false', 'a')})`,
      code`(${condition} ? ${condition} : ${condition})`,
    ),
    value: nested(
      2,
      'expression',
      fc.oneof(name, code`${number}`, code`'t${number}'`, code`log(${number})`, read),
      code`(${condition})`,
      code`(${condition} ? ${value} : ${value})`,
      code`[items[0]].map((each) => (${read} && each ? each.size : ${value}))`,
      code`2 * (${condition} ? n + 1 : n)`,
      code`((${read} ? items.at(0) : undefined)?.size ?? ${value})`,
      code`[${value}, ...(${condition} ? [${value}] : [])]`,
      code`({ p: ${value}, ...(${read} && { q: ${value} }) })`,
      code`String(\`<\${${value}}>\`)`,
    ),
    statement: nested(
      3,
      'statement',
      code`log(${value});`,
      code`if (${condition}) ${block}`,
      code`if (${condition}) ${block} else ${block}`,
      code`if (${condition}) ${block} else if (${condition}) ${block}`,
      code`if (${condition}) return ${value};`,
      code`if (${condition}) log(${number});\nelse ${tie('statement')}`,
      code`(${condition}) && log(${value});`,
      code`for (const i of [1, 2]) {\nlog(i);\nif (${condition}) ${pick('break', 'continue')};\n${tie('statement')}\n}`,
      code`while ((${condition}) && test(0) && n++ < 3) ${block}`,
      code`switch (${read} ? 'p' : 'q') {\ncase 'p':\nlog(${value});${pick('', '\nbreak;')}\ncase 'q': ${block}\nbreak;\ndefault:\nlog(${number});\n}`,
      code`try ${block} finally {\nlog(${number});\n}`,
      code`[1].forEach(() => {\nif (${condition}) return;\nlog(${value});\n});`,
    ),
    statements: fc
      .array(tie('statement'), { minLength: 1, maxLength: 3 })
      .map((each) => each.join('\n')),
    block: fc.oneof(
      code`{\n${tie('statements')}\n}`,
      fc
        .tuple(name, read, number, tie('statements'))
        .map(
          ([id, flag, k, rest]) =>
            `{\nconst ${id} = ${flag} ? log(${k}) : n;\nlog(${id});\n${rest}\nlog(${id});\n}`,
        ),
      code`{\nlog(${number});\nreturn ${value};\n}`,
    ),
  };
});

/** A module whose `Subject.run` logs what it does, and reads `beta` in many ways. */
export const program = statements.map((body) => {
  const members = Object.keys(MEMBERS).filter((name) => body.includes(`this.${name}`));
  return `import { ${members.includes('derived') ? 'computed, ' : ''}inject } from '@angular/core';
import { FeatureFlagService } from 'ngx-flagline';

declare function log(value: unknown): number;
${body.includes('test(') ? 'declare function test(id: number): boolean;' : ''}

export class Subject {
private readonly flags = inject(FeatureFlagService);
${members.map((name) => MEMBERS[name]).join('\n')}

run(a: boolean, b: boolean, n: number, item: { size: number } | undefined, x: string, y: string, z: string): unknown {
${body.includes('items') ? 'const items = [item];' : ''}
${body.includes('local') ? "const local = this.flags.isFeatureEnabled('beta');" : ''}
${members.includes('changing') ? 'if (b) this.changing = a;' : ''}
${body}
return log('end');
}
}
`.replace(/declare function (.*);/g, 'export declare function $1;');
});
