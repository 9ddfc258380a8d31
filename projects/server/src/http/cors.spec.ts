import { createFlagServer } from 'ngx-flagline/server';
import { flagFile, serveFile } from '../../spec-support/server';

it.each([
  [[], 'https://a.example', false],
  [['https://a.example'], 'https://a.example', true],
  [['https://a.example'], 'https://b.example', false],
  [['https://A.example:443/'], 'https://a.example', true],
  [['capacitor://localhost'], 'capacitor://localhost', true],
  [['https://*.shop.example'], 'https://pr-1.eu.shop.example', true],
  [['https://*.shop.example'], 'https://shop.example', false],
  [['https://*.shop.example'], 'https://myshop.example', false],
  [['https://*.shop.example'], 'http://a.shop.example', false],
  [['https://*.shop.example'], 'https://a.shop.example:8443', false],
])('with the origins %j, allows %s: %s', async (corsOrigins, Origin, isAllowed) => {
  const { headers } = await (await serveFile({}, { corsOrigins })).evaluate({}, '', { Origin });
  expect(headers.get('Access-Control-Allow-Origin')).toBe(isAllowed ? Origin : null);
});

it('allows cookies only when told to', async () => {
  const allows = async (corsCredentials: boolean) => {
    const Origin = 'https://a.example';
    const { send } = await serveFile({}, { corsOrigins: [Origin], corsCredentials });
    const { headers } = await send('OPTIONS', '/ofrep/v1/evaluate/flags', undefined, { Origin });
    return headers.get('Access-Control-Allow-Credentials');
  };
  expect([await allows(true), await allows(false)]).toEqual(['true', null]);
});

it.each([
  [{ corsOrigins: ['shop.example'] }, 'Write an origin'],
  [{ corsOrigins: ['https://shop.example/app'] }, 'Write an origin'],
  [{ corsOrigins: ['https://pr-*.shop.example'] }, 'Write an origin'],
  [{ corsOrigins: ['*'], corsCredentials: true }, 'only from listed origins'],
  [{ corsCredentials: true }, 'only from listed origins'],
])('refuses %j at the start', (options, message) => {
  expect(() => createFlagServer({ store: flagFile({}).path, ...options })).toThrow(message);
});
