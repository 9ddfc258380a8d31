// Stands in for src/experiments/database/module-url.ts.
exports.MODULE_URL = require('node:url').pathToFileURL(__filename).href;
