const { transformSync, version } = require('esbuild');
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');

/** Signal inputs, queries and injected parameters need what Angular's own transform adds. */
const ANGULAR_DECORATOR = /^\s*@(Component|Directive|Injectable|NgModule|Pipe)\(/m;

const OWN_SOURCE = readFileSync(__filename, 'utf8');

/** Shared by Jest's projects, which load many of the same files. */
const outputs = new Map();

let angular;

function angularTransformer() {
  angular ??= require('jest-preset-angular').default.createTransformer({
    tsconfig: '<rootDir>/tsconfig.spec.json',
  });
  return angular;
}

function withEsbuild(source, path) {
  const isLibrary = path.endsWith('.mjs');
  return transformSync(source, {
    loader: isLibrary ? 'js' : 'ts',
    format: 'cjs',
    target: 'es2022',
    // zone.js cannot follow a native await, so an app's build rewrites Angular's too.
    supported: { 'dynamic-import': false, 'async-await': !isLibrary },
    sourcefile: path,
    sourcemap: true,
    sourcesContent: false,
    // Without this, a CommonJS module is not in strict mode.
    banner: '"use strict";',
  });
}

const needsAngular = (source, path) => path.endsWith('.ts') && ANGULAR_DECORATOR.test(source);

function getCacheKey(source, path, options) {
  const settings = needsAngular(source, path)
    ? angularTransformer().getCacheKey(source, path, options)
    : version;
  const parts = [OWN_SOURCE, settings, options.instrument, path, source];
  return createHash('sha256').update(parts.join('\0')).digest('hex');
}

function transform(source, path, options) {
  if (outputs.get(path)?.source !== source) {
    const output = needsAngular(source, path)
      ? angularTransformer().process(source, path, options)
      : withEsbuild(source, path);
    outputs.set(path, { source, output });
  }
  return outputs.get(path).output;
}

/** Jest's transform: esbuild, which is many times faster, for all that does not need Angular's. */
module.exports = { getCacheKey, process: transform };
