import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { serveFile } from '../../spec-support/server';

const TEXT = `// Shop flags
{
\t"flags": {
\t\t// about a
\t\t"a": true, // keep
\t\t"b": {
\t\t\t"owner":   "shop", /* spaced */
\t\t\t"rules": [
\t\t\t\t{ "users": ["u-17"] }, // first
\t\t\t\t{ "rollout": 5 } // second
\t\t\t]
\t\t} // last
\t}
}
`.replaceAll('\n', '\r\n');

it.each<[string, string, unknown, string, string]>([
  ['PATCH', 'a', { enabled: false }, '"a": true', '"a": false'],
  [
    'PATCH',
    'b',
    { rules: [{ users: ['u-17'] }, { rollout: 50 }] },
    '"rollout": 5',
    '"rollout": 50',
  ],
  [
    'PATCH',
    'b',
    { rules: [{ users: ['u-17', 'u-42'] }, { rollout: 5 }] },
    '"u-17"',
    '"u-17", "u-42"',
  ],
  ['PATCH', 'b', { rules: [{ rollout: 5 }] }, '{ "users": ["u-17"] },', ''],
  ['PATCH', 'b', { enabled: false }, '\t]', '\t],\r\n\t\t\t"enabled": false'],
  ['PUT', 'c', { default: 1 }, '} // last', '}, // last\r\n\t\t"c": { "default": 1 }'],
  ['DELETE', 'a', undefined, '"a": true,', ''],
])('%s %s %j changes only what it must', async (method, key, body, from, to) => {
  const { api, file } = await serveFile(TEXT);
  await api(method, `flags/${key}`, body);
  expect(file.read()).toBe(TEXT.replace(from, to));
});

it('stores any change exactly, in any layout, and keeps the comments around it', async () => {
  const name = fc.constantFrom('a', 'b', 'c', '1', 'é"\u00a0//');
  const { value } = fc.letrec<{ value: unknown }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(true, 1, 'x', null, 'long '.repeat(20)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(name, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const gap = fc.constantFrom('', ' ', '\n', '\n  ', ' /* c, */ ', ' // c,\n');
  const { api, file } = await serveFile({});
  const property = fc.asyncProperty(
    fc.dictionary(name, value, { maxKeys: 3 }),
    name,
    fc.option(value, { nil: undefined }),
    fc.infiniteStream(gap),
    fc.boolean(),
    async (defaults, key, next, gaps, trailing) => {
      const flags: any = Object.fromEntries(
        Object.entries(defaults).map(([each, written]) => [each, { default: written }]),
      );
      const tokens = JSON.stringify({ flags }).match(/"(\\.|[^"])*"|\w+|./g)!;
      const text = tokens
        .map(
          (token, index) =>
            (trailing && /^[\]}]/.test(token) && !/^[[{]/.test(tokens[index - 1]) ? ',' : '') +
            gaps.next().value +
            token,
        )
        .join('');
      file.write(`/* top */${text} // end`);
      const { status } = await api(
        next === undefined ? 'DELETE' : 'PUT',
        `flags/${encodeURIComponent(key)}`,
        next === undefined ? undefined : { default: next },
      );
      expect(status).toBe(
        next === undefined ? (key in flags ? 204 : 404) : key in flags ? 200 : 201,
      );
      const errors: any[] = [];
      const stored = parse(file.read(), errors, { allowTrailingComma: trailing });
      expect([errors, stored]).toEqual([
        [],
        JSON.parse(
          JSON.stringify({
            flags: { ...flags, [key]: next === undefined ? next : { default: next } },
          }),
        ),
      ]);
      if (!(key in flags)) expect(file.read().split('c,').length).toBe(text.split('c,').length);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
