import { deepEqual, equal } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { it } from 'node:test';
import { createServer as createTlsServer, TLSSocket } from 'node:tls';
import { serve } from '../spec-support/command';
import { startRedis } from '../spec-support/redis-server';
import { startRelay } from '../spec-support/relay';

it('names the host in its TLS greeting, but not an IP address', async (t) => {
  const redis = await startRedis(t);
  const [key, cert] = [redis.file('', 'key.pem'), redis.file('', 'cert.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext';
  const names = 'subjectAltName=DNS:localhost,IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), names, '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  const greetings = new Set<unknown>();
  const port = await startRelay(
    t,
    (onClient) => createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, onClient),
    { portFor: (client) => greetings.add((client as TLSSocket).servername) && redis.port },
  );

  for (const [host, greeting] of [
    ['localhost', 'localhost'],
    ['127.0.0.1', false],
  ] as const) {
    greetings.clear();
    const url = redis.url.replace(/^redis(.*@).*/, `rediss$1${host}:${port}`);
    const instance = await serve(t, { FLAGLINE_REDIS_URL: url, NODE_EXTRA_CA_CERTS: cert });
    equal((await instance.put(greeting || 'address', 1)).status, 201);
    await instance.stop();
    deepEqual([...greetings], [greeting]);
  }
});

const AS_REDIS_6 =
  "-ERR Error running script (call to f_0): @user_script:5: @user_script: 5: -READONLY You can't write against a read only replica.   ";

for (const [wording, reword] of Object.entries({
  'this Redis': undefined,
  'Redis 6': (reply: string) => reply.replace(/^-READONLY [^\r]*/m, AS_REDIS_6),
})) {
  it(`writes to the new primary after a failover, in the words of ${wording}`, async (t) => {
    const [old, promoted] = await Promise.all([startRedis(t), startRedis(t)]);
    let primary = old;
    const port = await startRelay(t, createServer, { portFor: () => primary.port, reword });
    const seed = old.file({ version: 1, flags: { cart: true } });
    await (await serve(t, promoted.url, seed)).stop();
    const instance = await serve(t, old.url.replace(/\d+$/, String(port)), seed);

    primary = promoted;
    await old.command('REPLICAOF', '127.0.0.1', String(promoted.port));
    equal((await instance.put('limit', 1)).status, 201);
    equal((await promoted.command('ZCARD', 'flagline:audit')).stdout, '2\n');
  });
}
