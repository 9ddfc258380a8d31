import { Flag, FlagError, FlagFormat, Reading } from 'ngx-flagline/internal/core';
import { schema1Flag, schema2Flag } from './definitions';
import { findDefinitions } from './sections';
import { Setting } from './setting';
import { Definition } from './written-flag';

/**
 * Reads Microsoft's feature management settings, such as an appsettings.json: the
 * `feature_management` and `FeatureManagement` sections, and nothing else in the file. It also
 * reads Azure App Configuration's exports.
 */
export const microsoft: FlagFormat = { ɵname: 'microsoft', ɵread: readMicrosoft };

function readMicrosoft(reading: Reading): void {
  const { schema1, schema2 } = findDefinitions(reading);
  const define = (
    { key, path, value }: Definition,
    build: (definition: Setting, key: string) => Flag,
    isKilled?: (definition: Setting) => boolean,
  ): void => {
    const warn = (warning: FlagError): void => reading.report('warning', path, warning, key);
    const definition = new Setting(value, warn);
    reading.define(key, path, () => build(definition, key), isKilled?.(definition));
  };

  // As with Microsoft, the last flag with an id wins, and schema 2 wins over schema 1.
  const byId = new Map(schema2.map((definition) => [definition.key, definition]));
  for (const definition of byId.values()) {
    define(definition, schema2Flag, (flag) => !flag.get('enabled').boolean());
  }
  for (const definition of schema1) {
    if (!byId.has(definition.key)) define(definition, schema1Flag);
  }
}
