import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type ts from 'typescript';
import { TypeScript } from './compilers';
import { libraryFile } from './library';
import { readTsconfig } from './tsconfig';
import { packageSourceFinder } from './workspace-packages';

const CONFIG_NAMES = ['app.', 'lib.', '', 'base.'].map((part) => `tsconfig.${part}json`);

interface Settings {
  readonly options: ts.CompilerOptions;
  readonly cache: ts.ModuleResolutionCache;
}

export type ResolveImport = (name: string, importer: string) => ts.ResolvedModuleFull | undefined;

/** Finds the file behind an import, by the nearest tsconfig. Installed packages are left unresolved. */
export function importResolver(ts: TypeScript, folders: readonly string[]): ResolveImport {
  const byFolder = new Map<string, Settings>();
  const packageSource = packageSourceFinder(folders);

  function settingsFor(folder: string): Settings {
    let settings = byFolder.get(folder);
    if (settings) return settings;
    const written = CONFIG_NAMES.map((name) => join(folder, name))
      .filter((path) => existsSync(path))
      .map((path) => readTsconfig(ts, path)?.options)
      .find((options) => options?.paths ?? options?.baseUrl ?? options?.customConditions);
    if (written || dirname(folder) === folder) {
      // The most lenient resolution: it accepts what any other would.
      const options: ts.CompilerOptions = {
        ...written,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        preserveSymlinks: false,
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
    if (found?.resolvedFileName.includes('/node_modules/')) return undefined;
    const isSource = found && /^\.[cm]?tsx?$/.test(found.extension);
    const source = isSource ? undefined : packageSource(name, importer);
    if (source) return { resolvedFileName: source, extension: ts.Extension.Ts };
    return found && { resolvedFileName: found.resolvedFileName, extension: found.extension };
  };
}
