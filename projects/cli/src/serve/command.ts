import { Command, Option } from 'commander';
import { argument, examples, formatOption, jsonOption, sectionOption } from '../options';
import { printable } from '../output/terminal';
import { redisOption, redisPrefixOption } from '../publish/redis-options';
import type { StoreChoice } from './choose-store';
import { addItems, environmentsOf, readPath, wholeNumberUpTo } from './option-values';
import { makeSecret, readRoles, readTokens } from './tokens';

interface ServeOptions extends StoreChoice {
  readonly host: string;
  readonly port: number;
  readonly cors?: string[];
  readonly corsCredentials?: boolean;
  readonly notify?: string;
  readonly publicPath?: string;
  readonly trustProxy?: boolean;
  readonly maxStreams?: number;
  readonly events?: string;
  readonly keepEvents?: number;
}

const DEFAULT_PORT = 4242;
const MAX_KEPT_DAYS = 36_500;

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve flags over OFREP, with an admin API and page')
    .argument('[file]', 'the flag file; with Redis, it only seeds an empty one')
    .addOption(redisOption())
    .addOption(redisPrefixOption())
    .addOption(
      new Option(
        '--github <owner/repo#N>',
        "serve a GitHub issue's checklist, read-only",
      ).conflicts(['redis', 'redisPrefix', 'audit', 'format', 'section']),
    )
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option(
      '--port <number>',
      'the port; 0 takes a free one',
      wholeNumberUpTo(65_535),
      DEFAULT_PORT,
    )
    .option('--env <names>', 'the environments, with commas; each is under /env/NAME', 'production')
    .option(
      '--cors <origins>',
      'origins that browsers may call from; repeat it, or use commas',
      addItems,
    )
    .option('--cors-credentials', 'let those origins send cookies')
    .addOption(
      new Option('--notify <url>', 'post each change there, such as to Slack').env(
        'FLAGLINE_NOTIFY_URL',
      ),
    )
    .option('--audit <path>', "the file store's audit log (default: FILE.audit.jsonl)")
    .option(
      '--public-path <path>',
      'the path under which a proxy shows the server',
      argument(readPath),
    )
    .option('--trust-proxy', "take a client's address from X-Forwarded-For")
    .option(
      '--max-streams <number>',
      'the most open event streams (default: 10000)',
      wholeNumberUpTo(10_000_000),
    )
    .addOption(
      new Option(
        '--events <place>',
        'keep events, for experiments and usage, in this SQLite file or postgres:// database',
      ).env('FLAGLINE_EVENTS'),
    )
    .option(
      '--keep-events <days>',
      'how long events are kept (default: 90)',
      wholeNumberUpTo(MAX_KEPT_DAYS, 1),
    )
    .addOption(formatOption())
    .addOption(sectionOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nAdmin tokens come from FLAGLINE_TOKEN, or FLAGLINE_TOKENS as name:token,name:token.\nWith neither, one is made and printed.\nFLAGLINE_ROLES limits them, as backend:reader,alerts:kill-switch,qa:editor@staging.\n--notify signs with FLAGLINE_NOTIFY_SECRET.\n--github reads GITHUB_TOKEN, FLAGLINE_WEBHOOK_SECRET and GITHUB_API_URL.',
    )
    .addHelpText(
      'after',
      examples(
        'flagline serve flags.json --cors http://localhost:4200',
        'flagline serve flags.json --env production,staging',
        'flagline serve flags.json --events events.db',
        'flagline serve --redis redis://localhost:6379',
        "flagline serve --github 'shop/web#12'",
      ),
    )
    .action(serve);
}

async function serve(file: string | undefined, options: ServeOptions): Promise<void> {
  const {
    host,
    port,
    cors: corsOrigins,
    corsCredentials,
    publicPath,
    trustProxy,
    maxStreams,
    keepEvents: keepEventsDays,
  } = options;
  const events = options.events?.trim();
  if (keepEventsDays && !events)
    throw new Error('--keep-events needs a place to keep them. Add --events events.db.');
  const environments = environmentsOf(options);
  const { byName: tokens, made } = readTokens(process.env);
  const roles = readRoles(process.env);
  const givenSecret = process.env['FLAGLINE_NOTIFY_SECRET']?.trim();
  const notify = options.notify
    ? { url: options.notify.trim(), secret: givenSecret || makeSecret() }
    : undefined;
  const notifySecret = givenSecret ? undefined : notify?.secret;
  // Loaded here, so that the other commands start without the server.
  const { listen } = await import('ngx-flagline/internal/server');
  const { chooseStore } = await import('./choose-store');
  const store = await chooseStore(file, options);
  const server = await listen(
    {
      store,
      environments,
      tokens,
      roles,
      notify,
      corsOrigins,
      corsCredentials,
      publicPath,
      trustProxy,
      maxStreams,
      events,
      keepEventsDays,
    },
    host,
    port,
  ).catch(async (error) => {
    await store.close();
    throw error.syscall
      ? new Error(
          `cannot listen on ${host}:${port} (${error.code}). Choose another --host or --port.`,
        )
      : error;
  });
  // A second signal finds no listener, and so stops the process at once.
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    server.close();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);

  if (options.json)
    return console.log(JSON.stringify({ url: server.url, token: made, notifySecret }));
  console.log(
    `Serving ${printable(`${store.name} (${environments.join(', ')})`)} at ${server.url}\nAdmin page: ${server.url}/admin/`,
  );
  if (made) console.log(`Admin token: ${made}\nSet FLAGLINE_TOKEN to keep one across restarts.`);
  if (notifySecret)
    console.log(
      `Notifications are signed with ${notifySecret}\nSet FLAGLINE_NOTIFY_SECRET to keep one.`,
    );
}
