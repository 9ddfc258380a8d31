import { execFile, spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { startGithub } from '../../../server/spec-support/github';
import { clientOf } from '../../../server/spec-support/client';
import { eventually } from '../../../server/spec-support/eventually';
import { cleanUps } from '../../../server/spec-support/server';
import { COMMAND } from '../../spec-support/project';

const serving = (issue: string) => [COMMAND, 'serve', '--github', issue, '--port', '0', '--json'];

describe('flagline serve --github', () => {
  it('takes its token, secret and API URL from the environment', async () => {
    const github = await startGithub('## Cart\n- [x] on');
    const env = {
      GITHUB_API_URL: github.apiUrl,
      GITHUB_TOKEN: 'token-17',
      FLAGLINE_WEBHOOK_SECRET: 'hook',
    };
    const child = spawn(process.execPath, serving('shop/web#12'), { env });
    cleanUps.push(() => child.kill('SIGKILL'));
    const { values, send } = clientOf(JSON.parse(String(await once(child.stdout, 'data'))).url);
    expect(await values()).toEqual({ cart: true });
    expect(github.requests).toMatchObject([{ headers: { authorization: 'Bearer token-17' } }]);

    github.body = '## Cart\n- [ ] on';
    const signature = `sha256=${createHmac('sha256', 'hook').update('{}').digest('hex')}`;
    await send('POST', '/webhook', '{}', { 'X-Hub-Signature-256': signature });
    await eventually(async () => expect(await values()).toEqual({ cart: false }));
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('does not start on an issue that is not there', async () => {
    const env = { GITHUB_API_URL: (await startGithub('')).apiUrl };
    await expect(
      promisify(execFile)(process.execPath, serving('shop/web#13'), { env }),
    ).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining('shop/web#13: GitHub answered 404'),
    });
  });
});
