const { TestEnvironment } = require('jest-environment-jsdom');

/** jsdom plus the web APIs that it lacks, so that specs can talk to a real HTTP server. */
module.exports = class BrowserEnvironment extends TestEnvironment {
  constructor(...args) {
    super(...args);
    Object.assign(this.global, {
      fetch,
      Headers,
      Request,
      Response,
      AbortController,
      AbortSignal,
      TextDecoder,
      TextEncoder,
      TextDecoderStream,
      structuredClone,
      setImmediate,
    });
  }
};
