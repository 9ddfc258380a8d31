import { fileStore } from 'ngx-flagline/server';
import { flagFile, startServer } from '../../spec-support/server';
import { serveTeam, tokenOf } from '../../spec-support/team';

it('gives its figures to any token, and to nobody else', async () => {
  const { as, send, staging } = await serveTeam({ flags: { a: true, b: { rolout: 1 } } });
  await staging.values();
  await as('alerts', 'PATCH', 'flags/a', { enabled: false });
  await as('alerts', 'PATCH', 'flags/a', { enabled: true });
  expect((await send('GET', '/metrics')).status).toBe(401);
  const { text, headers } = await send('GET', '/metrics', undefined, {
    Authorization: `Bearer ${tokenOf('backend')}`,
  });
  expect(headers.get('Content-Type')).toContain('version=0.0.4');
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'flagline_evaluation_requests_total{environment="staging"} 1',
      'flagline_writes_total{who="alerts"} 1',
      'flagline_refusals_total{status="403"} 1',
      'flagline_refusals_total{status="401"} 1',
      'flagline_flags{environment="production"} 1',
      'flagline_flag_errors{environment="production"} 1',
      'flagline_store_writable 1',
    ]),
  );
});

it('says that the store cannot be written before anyone tries', async () => {
  const { path, folder } = flagFile({ a: true });
  const store = fileStore(path, { audit: `${folder}/absent/audit.jsonl` });
  const { send, api, logged } = await startServer({ store });
  expect(await send('GET', '/healthz')).toMatchObject({
    status: 200,
    body: { status: 'unwritable' },
  });
  expect((await api('GET', 'flags')).body.unwritable).toContain('absent');
  expect(logged).toEqual([expect.stringContaining('No flag can be changed')]);
});
