import { serveFile } from '../../spec-support/server';

it.each([
  ['nested lists', `a: ${'['.repeat(900)}${']'.repeat(900)}`, /FL10[29]/],
  ['an alias with no anchor', 'a: *b', /FL109/],
  [
    'aliases of aliases',
    `a: &a [1]\nb: &b [${'*a,'.repeat(20)}]\nc: [${'*b,'.repeat(20)}]`,
    /FL109/,
  ],
  ['aliases that multiply', `a: &a ${'x'.repeat(6e6)}\nb: [${'*a,'.repeat(95)}]`, /FL101/],
])('gives a numbered error for YAML with %s', async (_, text, code) => {
  const { send, logged } = await serveFile(text, {}, 'flags.yaml');
  await send('GET', '/healthz');
  expect(logged).toEqual([expect.stringMatching(code)]);
});

it('gives an alias the latest anchor of its name, in a merge too', async () => {
  const text = 'a: &x 1\nb: *x\nc: &x { enabled: false }\nd: { <<: *x, owner: shop }';
  const { values } = await serveFile(text, {}, 'flags.yaml');
  expect(await values()).toEqual({ a: 1, b: 1, c: false, d: false });
});
