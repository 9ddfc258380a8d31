import { Command } from 'commander';
import { loadFile, problemsInEveryEnvironment } from '../load-file';
import { examples, FileOptions, formatOption, jsonOption, sectionOption } from '../options';
import { count, printable, printJson } from '../output/terminal';
import { refuseErrors, reportingRefusal } from '../refuse-errors';
import { redisOption, RedisOptions, redisPrefixOption, redisUrlOf } from './redis-options';

interface PublishOptions extends FileOptions, RedisOptions {
  readonly who: string;
}

export function addPublishCommand(program: Command): void {
  program
    .command('publish')
    .description('validate a flag file, and make it the one that servers on a Redis serve')
    .argument('<file>', 'the flag file')
    .addOption(redisOption())
    .addOption(redisPrefixOption())
    .option('--who <name>', 'the name to show in the audit log', 'publish')
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'flagline publish flags.json --redis redis://localhost:6379',
        'flagline publish flags.yaml --who "merge $(git rev-parse --short HEAD)"',
      ),
    )
    .action((path: string, options: PublishOptions) =>
      reportingRefusal(options, () => publish(path, options)),
    );
}

async function publish(path: string, options: PublishOptions): Promise<void> {
  const { who, redisPrefix: prefix, json } = options;
  const url = redisUrlOf(options);
  if (url === undefined) throw new Error('Name the Redis with --redis or FLAGLINE_REDIS_URL.');
  const file = await loadFile(path, options);
  refuseErrors(problemsInEveryEnvironment(file));
  // Loaded here, so that the other commands start without the server.
  const { publishToRedis } = await import('ngx-flagline/internal/server');
  const { store, status, changes } = await publishToRedis(url, file, { who, prefix });

  if (json) return printJson({ file: path, store, status, changes });
  if (status === 'unchanged') return console.log(printable(`${store} already has ${path}.`));
  for (const { key, environment, before, after } of changes) {
    const verb = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
    console.log(printable(`${verb.padEnd(7)}  ${key}${environment ? ` [${environment}]` : ''}`));
  }
  console.log(printable(`Published ${path} to ${store}: ${count(changes.length, 'change')}.`));
}
