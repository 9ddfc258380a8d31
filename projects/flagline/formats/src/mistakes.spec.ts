import { readFlags } from 'ngx-flagline/core';
import {
  anyFormat,
  checklist,
  envVars,
  expressions,
  featureList,
  featureMap,
  manifest,
} from 'ngx-flagline/formats';

const everywhere = { production: { enabled: true } };

it.each<[unknown, object]>([
  [{ slip: { enabled: true, rollout: 5 }, f: { enabled: true, default: false } }, anyFormat],
  [
    { features: { f: { enabled: true, environments: { production: { enabled: false } } } } },
    anyFormat,
  ],
  [
    { flags: { slip: { defaultValue: 1 }, f: { requires: ['slip'], environments: everywhere } } },
    anyFormat,
  ],
  [{ f: { enabled: true, percentageRollout: 5 } }, featureMap],
  [[{ name: 'f', enabled: true, userIds: ['u-17'] }], featureList],
  [{ flags: { f: { rolloutPercentage: 5, environments: everywhere } } }, manifest],
  [{ flags: { f: { clientsafe: false, environments: everywhere } } }, manifest],
  [{ flags: { f: { environments: { Production: { enabled: false }, ...everywhere } } } }, manifest],
])('reports the mistake in %j, which turns nothing on', (document, format) => {
  const flags = readFlags(document as object, { format } as any);
  expect([flags.isEnabled('f'), flags.problems[0]?.severity]).toEqual([false, 'error']);
});

it("keeps a native file's kill switch when another flag has a foreign field", () => {
  const document = { flags: { slip: { expr: 'true' }, f: { enabled: false }, g: { default: 2 } } };
  const flags = readFlags(document, { format: anyFormat });
  expect([flags.evaluate('f').reason, flags.evaluate('g').value]).toEqual(['DISABLED', 2]);
});

it.each<[unknown, object]>([
  [{ f: { enabled: true, config: 30, serverOnly: true } }, featureMap],
  [[{ name: 'f', enabled: true, serverOnly: true }], featureList],
  [{ f: { expr: 'true', serverOnly: true } }, expressions],
  [{ flags: { f: { defaultValue: 30, serverOnly: true } } }, manifest],
])('honours serverOnly in %j', (document, format) => {
  expect(readFlags(document as object, { format } as any).describe('f')!.serverOnly).toBe(true);
});

it.each([
  [{ f: { enabled: true, allowedUsers: ['u-17'] } }, featureMap],
  [
    { flags: { f: { environments: { production: { enabled: true, allowUserIds: ['u-17'] } } } } },
    manifest,
  ],
])('warns that the list in %j keeps nobody out', (document, format) => {
  const flags = readFlags(document, { format });
  expect([flags.isEnabled('f'), flags.problems]).toMatchObject([
    true,
    [{ key: 'f', severity: 'warning', message: expect.stringContaining('keeps nobody out') }],
  ]);
});

it("lets no missing quote put another variable into a flag's value", () => {
  const text = 'FEATURE_TITLE="Sale\nDATABASE_URL=private\nNAME="shop"';
  expect(() => readFlags(text, { format: envVars })).toThrow('line 1');
});

it('lets no later box overrule an unticked one for the environment', () => {
  const text = '## A\n- [x] On\n### Production\n- [ ] On\n##B\n- [x] On\n### Production\n- [x] On';
  expect(readFlags(text, { format: checklist }).isEnabled('a')).toBe(false);
});
