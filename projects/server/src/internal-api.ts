// For the commands `serve` and `publish`. Any release may change these.
export { listen } from './listen';
export { publishToRedis } from './stores/redis/publish';
