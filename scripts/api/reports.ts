import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { entryPoints, ROOT } from '../package/manifest';
import { attempt } from '../process/run';
import { extractReport } from './extract-report';

const CHECKED_IN = join(ROOT, 'api');

async function update(fresh: string): Promise<void> {
  await rm(CHECKED_IN, { recursive: true, force: true });
  await cp(fresh, CHECKED_IN, { recursive: true });
  console.log('Wrote the reports in api/.');
}

async function check(fresh: string): Promise<void> {
  const diff = await attempt({ cwd: ROOT }, 'git', 'diff', '--no-index', CHECKED_IN, fresh);
  if (diff.succeeded) return console.log('The reports in api/ match the build.');
  console.error(diff.output);
  console.error('The public API differs from api/. If you meant it, run "npm run api" and commit.');
  process.exitCode = 1;
}

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
const fresh = await mkdtemp(join(tmpdir(), 'flagline-api-'));
try {
  for (const entryPoint of entryPoints()) {
    if (!entryPoint.isInternal) extractReport(entryPoint, fresh);
  }
  await (values.check ? check(fresh) : update(fresh));
} finally {
  await rm(fresh, { recursive: true });
}
