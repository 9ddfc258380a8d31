import { readFlags } from 'ngx-flagline/core';
import { anyFormat } from 'ngx-flagline/formats';

const unleash = (strategy: object) => ({
  version: 2,
  features: [{ name: 'f', enabled: true, strategies: [strategy] }],
});
const constraints = [{ contextName: 'userId', operator: 'IN', values: ['ID'] }];
const filter = { name: 'Microsoft.Targeting', parameters: { Audience: { Users: ['ID'] } } };
const microsoft = { id: 'f', enabled: true, conditions: { client_filters: [filter] } };

it.each([
  ["Unleash's constraint", unleash({ name: 'default', constraints })],
  ["Unleash's list of users", unleash({ name: 'userWithId', parameters: { userIds: 'ID' } })],
  ["Microsoft's audience", { feature_management: { feature_flags: [microsoft] } }],
])('keeps a long id in %s if it is quoted, and refuses it if not', (_, document) => {
  const read = (id: string) =>
    readFlags(JSON.stringify(document).replace('"ID"', id), { format: anyFormat });
  const quoted = read('"1234567890123456789"');
  expect(quoted.isEnabled('f', { user: { id: 1234567890123456789n as any } })).toBe(true);

  const bare = read('1234567890123456789');
  expect(bare.problems[0].message).toContain('a number this large is rounded');
  expect(bare.isEnabled('f', { user: { id: '1234567890123456800' } })).toBe(false);
});
