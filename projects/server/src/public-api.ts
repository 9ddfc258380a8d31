export { createFlagServer } from './flag-server';
export type { FlagServer } from './flag-server';
export { flagMiddleware, requireFlag } from './middleware/express';
export type { RequestFlags } from './middleware/express';
export type { FlagServerOptions } from './server-options';
export { fileStore } from './stores/file/file-store';
export { githubStore } from './stores/github/github-store';
export { redisStore } from './stores/redis/redis-store';
export type { FlagStore } from './stores/store';
