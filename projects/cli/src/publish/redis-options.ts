import { Option } from 'commander';

export interface RedisOptions {
  readonly redis?: string;
  readonly redisPrefix?: string;
}

// It has no parser, because Commander would print a refused URL with its password.
export function redisOption(): Option {
  return new Option(
    '--redis <url>',
    'the Redis that holds the flags (default: FLAGLINE_REDIS_URL)',
  );
}

export function redisPrefixOption(): Option {
  return new Option('--redis-prefix <text>', 'the start of its key names (default: flagline)');
}

export function redisUrlOf({ redis }: RedisOptions): string | undefined {
  return redis ?? (process.env['FLAGLINE_REDIS_URL'] || undefined);
}
