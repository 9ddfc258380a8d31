import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { join } from 'node:path';
import { type EntryPoint, entryPoints, ROOT } from '../package/manifest';

/** What `paths` resolves counts as the entry point's own, so the report spells out its signatures. */
function internalPaths(): Record<string, string[]> {
  const internal = entryPoints().filter(({ isInternal }) => isInternal);
  return Object.fromEntries(internal.map(({ importPath, types }) => [importPath, [types]]));
}

/** Writes the API report of a built entry point into `folder`. */
export function extractReport({ importPath, types }: EntryPoint, folder: string): void {
  // Each report is headed by a package name, which may hold no slash.
  const name = importPath.replaceAll('/', '-');
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    packageJson: { name },
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          files: [types],
          compilerOptions: {
            strict: true,
            skipLibCheck: true,
            target: 'ES2022',
            module: 'esnext',
            // Newer modes resolve the package's own name, and would copy core into the main report.
            moduleResolution: 'node10',
            paths: internalPaths(),
            types: ['node'],
          },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: folder,
        // A type that is not exported by name still binds us once a signature uses it.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  if (!succeeded) throw new Error(`The declarations of ${importPath} have the errors above.`);
}
