import { Ajv2020 } from 'ajv/dist/2020.js';
import { createFlagServer } from 'ngx-flagline/server';
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { Case } from './suite';

const BULK = '/ofrep/v1/evaluate/flags';
const CONTEXT = '{"context":{"targetingKey":"u-17"}}';

const FLAGS = {
  plain: true,
  size: 20,
  ratio: 0.5,
  nothing: null,
  theme: { default: { accent: 'green' } },
  killed: { enabled: false },
  unmatched: { rules: [{ users: [] }] },
  matched: { rules: [{ users: ['u-17'] }] },
  banner: { variants: { a: 'A', b: 'B' }, default: 'a', rules: [{ split: { a: 50, b: 50 } }] },
};

const REQUESTS: readonly (readonly [key: string, body: string, status: number])[] = [
  ['', CONTEXT, 200],
  ['', '{', 400],
  ['', '{}', 400],
  ...Object.keys(FLAGS).map((key) => [key, CONTEXT, 200] as const),
  ['absent', CONTEXT, 404],
  ['plain', '{', 400],
  ['plain', '{"context":1}', 400],
];

/** The server's replies and events, each held to its schema in openapi.yaml. */
export async function ofrepCases(folder: string): Promise<Case[]> {
  const validate = validatorFor(readFileSync(join(folder, 'ofrep/openapi.yaml'), 'utf8'));
  const scratch = mkdtempSync(join(tmpdir(), 'flagline-ofrep-'));
  const store = join(scratch, 'flags.json');
  writeFileSync(store, JSON.stringify({ flags: FLAGS }));
  const server = createFlagServer({ store, tokens: { conformance: 'token' } });
  const send = (path: string, init?: RequestInit): Promise<Response> =>
    server.fetch(new Request(`http://localhost${path}`, init));

  const cases: Case[] = [];
  for (const [key, body, status] of REQUESTS) {
    const response = await send(key ? `${BULK}/${key}` : BULK, { method: 'POST', body });
    const reply = await response.json();
    const schema = [
      'paths',
      key ? `${BULK}/{key}` : BULK,
      'post',
      'responses',
      `${status}`,
      'content',
      'application/json',
      'schema',
    ];
    cases.push({
      name: `${key || 'bulk'} ${body}`,
      check: () => {
        assert.equal(response.status, status);
        validate(schema, reply);
      },
    });
  }

  const stream = await send('/ofrep/v1/events');
  await send('/api/flags/plain', { method: 'DELETE', headers: { Authorization: 'Bearer token' } });
  await server.close();
  rmSync(scratch, { recursive: true });
  const [, data] = /^data: (.*)/m.exec(await stream.text()) ?? [];
  return [
    ...cases,
    {
      name: 'an event',
      check: () => validate(['components', 'schemas', 'sseEventData'], JSON.parse(data)),
    },
  ];
}

function validatorFor(specification: string): (schema: readonly string[], data: unknown) => void {
  const document = parse(specification);
  const { schemas } = document.components;
  // As published, a value's `oneOf` can never hold: every object is a `codeDefaultFlag`, and every
  // integer is a float. These two lines make it say what its descriptions do.
  schemas.codeDefaultFlag.not = { required: ['value'] };
  schemas.floatFlag.properties.value.not = { type: 'integer' };
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    validateSchema: false,
  }).addSchema(document, 'ofrep');
  return (schema, data) => {
    const pointer = schema.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/');
    assert.ok(ajv.validate({ $ref: `ofrep#/${pointer}` }, data), ajv.errorsText());
  };
}
