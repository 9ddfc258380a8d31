import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type ts from 'typescript';
import { TypeScript } from './compilers';
import { libraryFile } from './library';

const CONFIG_NAMES = ['app.', 'lib.', '', 'base.'].map((part) => `tsconfig.${part}json`);

interface Settings {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
}

/** Finds the file behind an import, by the nearest tsconfig. Packages are left unresolved. */
export function importResolver(
  ts: TypeScript,
): (name: string, importer: string) => ts.ResolvedModuleFull | undefined {
  const byFolder = new Map<string, Settings>();
  const configHost: ts.ParseConfigFileHost = {
    ...ts.sys,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };

  function settingsFor(folder: string): Settings {
    let settings = byFolder.get(folder);
    if (settings) return settings;
    const written = CONFIG_NAMES.map((name) => join(folder, name))
      .filter((path) => existsSync(path))
      .map((path) => ts.getParsedCommandLineOfConfigFile(path, {}, configHost)?.options)
      .find((options) => options?.paths ?? options?.baseUrl);
    if (written || dirname(folder) === folder) {
      // The most lenient resolution: it accepts what any other would.
      const options: ts.CompilerOptions = {
        ...written,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        resolveJsonModule: false,
        traceResolution: false,
      };
      settings = { options, cache: ts.createModuleResolutionCache(folder, String, options) };
    }
    byFolder.set(folder, (settings ??= settingsFor(dirname(folder))));
    return settings;
  }

  return (name, importer) => {
    const known = libraryFile(name);
    if (known) return { resolvedFileName: known, extension: ts.Extension.Dts };
    if (/^(@angular\/|rxjs(\/|$)|node:)/.test(name)) return undefined;
    const { options, cache } = settingsFor(dirname(importer));
    const found = ts.resolveModuleName(name, importer, options, ts.sys, cache).resolvedModule;
    if (!found || found.resolvedFileName.includes('/node_modules/')) return undefined;
    return { resolvedFileName: found.resolvedFileName, extension: found.extension };
  };
}
