const TESTS = '\\.spec\\.ts$|/spec-support/|/fixtures/';
const LIB = '^projects/flagline/src/lib/';
const SET_UP = '(provide|feature-flag\\.service)\\.ts$';

/** Each list runs from top to bottom. A layer may import itself and the layers below it. */
const LIBRARY_LAYERS = [
  `${LIB}(routing|template|features)/`,
  `${LIB}${SET_UP}`,
  `${LIB}(sources|handover|reading)/`,
  `${LIB}state/`,
  `${LIB}(platform/|(?!${SET_UP})[^/]+$)`,
];
const PROJECT_LAYERS = [
  '^projects/(cli|schematics)/',
  '^projects/server/',
  '^projects/flag-file/',
  '^projects/flagline/formats/',
  '^projects/flagline/core/',
];

function layerRules(layers) {
  return layers.slice(1).map((layer, index) => ({
    name: 'no-upward-import',
    comment: 'This imports from a layer above its own. Move the shared part down, or pass it in.',
    severity: 'error',
    from: { path: layer, pathNot: TESTS },
    to: { path: layers.slice(0, index + 1) },
  }));
}

export default {
  forbidden: [
    {
      name: 'no-circle',
      comment: 'These files import each other. Move what they share into a file of its own.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    ...layerRules(LIBRARY_LAYERS),
    ...layerRules(PROJECT_LAYERS),
    {
      name: 'no-folder-outside-layers',
      comment: 'This folder is in no layer. Give it one in .dependency-cruiser.js.',
      severity: 'error',
      from: { pathNot: TESTS },
      to: { path: LIB, pathNot: LIBRARY_LAYERS },
    },
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    exclude: '(^|/)(node_modules|dist|\\.angular)/',
  },
};
