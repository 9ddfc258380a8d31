import { publishToRedis } from 'ngx-flagline/internal/server';
import { fileStore, FlagStore, githubStore, redisStore } from 'ngx-flagline/server';
import { loadFile, problemsInEveryEnvironment } from '../load-file';
import { FileOptions } from '../options';
import { printable } from '../output/terminal';
import { RedisOptions, redisUrlOf } from '../publish/redis-options';
import { environmentsOf } from './option-values';

export interface StoreChoice extends FileOptions, RedisOptions {
  /** The environments to serve, with commas. */
  readonly env: string;
  readonly audit?: string;
  readonly github?: string;
}

/** Each store is tried once, since a mistake is better found now than at the first request. */
export async function chooseStore(
  file: string | undefined,
  options: StoreChoice,
): Promise<FlagStore> {
  if (options.github !== undefined) return fromGithub(options.github, file);
  const url = redisUrlOf(options);
  if (url !== undefined) return fromRedis(url, file, options);
  if (options.redisPrefix !== undefined)
    throw new Error('--redis-prefix needs a Redis. Name it with --redis or FLAGLINE_REDIS_URL.');
  if (file === undefined) throw new Error('Name the flag file to serve, or --redis or --github.');
  const loaded = await loadFile(file, options);
  environmentsOf(options).forEach((name) => loaded.read(name));
  return fileStore(file, options);
}

function fromGithub(issue: string, file: string | undefined): Promise<FlagStore> {
  if (file !== undefined) throw new Error('Name either a flag file or --github, not both.');
  const {
    GITHUB_TOKEN: token,
    FLAGLINE_WEBHOOK_SECRET: webhookSecret,
    GITHUB_API_URL: apiUrl,
  } = process.env;
  return reached(githubStore(issue, { token, webhookSecret, apiUrl }));
}

async function fromRedis(
  url: string,
  file: string | undefined,
  options: StoreChoice,
): Promise<FlagStore> {
  if (options.audit !== undefined)
    throw new Error('With Redis the audit log is kept in Redis. Leave out --audit.');
  if (file !== undefined) await seed(url, file, options);
  return reached(redisStore(url, { prefix: options.redisPrefix }));
}

async function seed(url: string, path: string, options: StoreChoice): Promise<void> {
  const file = await loadFile(path, options);
  const error = problemsInEveryEnvironment(file).find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${path}:${error.line}:${error.column}  ${error.message}`);
  const { store, status } = await publishToRedis(url, file, {
    who: 'seed',
    prefix: options.redisPrefix,
    onlyIfNew: true,
  });
  const outcome =
    status === 'published'
      ? `was empty, and now holds ${path}.`
      : `is already in use, so ${path} is left aside. flagline publish replaces the flags.`;
  console.error(printable(`flagline: ${store} ${outcome}`));
}

async function reached(store: FlagStore): Promise<FlagStore> {
  try {
    await store.load();
    return store;
  } catch (error) {
    await store.close();
    throw new Error(`${store.name}: ${(error as Error).message}`, { cause: error });
  }
}
