const { TestEnvironment } = require('jest-environment-node');
const { createSyncFn } = require('synckit');

const TIME_LIMIT_MS = 300_000;

/** Made outside the specs' sandbox, so that one thread serves every spec file. */
const runInThread = createSyncFn(require.resolve('./command-thread.mjs'), TIME_LIMIT_MS);

/** Node, plus `runCommand`, which runs a program with no new process. */
module.exports = class CommandEnvironment extends TestEnvironment {
  constructor(...args) {
    super(...args);
    this.global.runCommand = (program, args, { cwd, env }) => {
      // A thread has no working folder of its own.
      const previous = process.cwd();
      process.chdir(cwd);
      try {
        return runInThread(program, args, env);
      } finally {
        process.chdir(previous);
      }
    };
  }
};
