const { execFileSync } = require('node:child_process');
const { mkdirSync, mkdtempSync, rmSync, symlinkSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join, resolve } = require('node:path');

const ROOT = resolve(__dirname, '../../..');
const { name, version, dependencies } = require(join(ROOT, 'package.json'));

/**
 * Packs the package and unpacks it outside the checkout, beside its declared dependencies and
 * nothing else. With SKIP_BUILD=1 it packs the last build.
 */
module.exports = () => {
  const folder = mkdtempSync(join(tmpdir(), 'flagline-command-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const installed = join(folder, 'node_modules', name);
  mkdirSync(installed, { recursive: true });
  const skip = process.env.SKIP_BUILD ? ['--ignore-scripts'] : [];
  execFileSync('npm', ['pack', ...skip, '--pack-destination', folder], {
    cwd: ROOT,
    stdio: 'pipe',
  });
  execFileSync('tar', [
    '-xzf',
    join(folder, `${name}-${version}.tgz`),
    '--strip-components=1',
    '-C',
    installed,
  ]);
  for (const dependency of Object.keys(dependencies)) {
    const link = join(folder, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', dependency), link, 'junction');
  }
  process.env.INSTALLED_PACKAGE = installed;
};
