import { Rule } from '@angular-devkit/schematics';
import { declareFlags, generatedState, openFlagFile } from 'ngx-flagline/internal/flag-file';
import { posix } from 'node:path';
import { App } from './app';
import { includeInTsconfig } from './tsconfig';

/** Does what `flagline types` does, and makes sure that the app and its specs see the result. */
export function addTypes(app: App, flagFile: string): Rule {
  return (tree, { logger }) => {
    const path = posix.join(app.sourceRoot, 'flags.d.ts');
    const command = `npx flagline types ${flagFile}${path === 'src/flags.d.ts' ? '' : ` --out ${path}`}`;
    let declaration: string;
    try {
      declaration = declarationFor(flagFile, tree.read(flagFile)!);
    } catch (error) {
      logger.warn(
        `${flagFile}: ${(error as Error).message}\nFix that, then run this again for its types.`,
      );
      return;
    }
    const existing = tree.read(path)?.toString();
    const state = generatedState(existing, declaration);
    if (state === 'foreign') {
      logger.warn(
        `${path} is your own, so it is kept. To generate it, delete it and run: ${command}`,
      );
      return;
    }
    if (existing === undefined) tree.create(path, declaration);
    else if (state !== 'current') tree.overwrite(path, declaration);
    for (const tsconfig of app.tsconfigs) includeInTsconfig(tree, tsconfig, path);
    logger.info(`Your flags are in ${flagFile}. After you add one, run: ${command}`);
  };
}

function declarationFor(path: string, contents: Uint8Array): string {
  const file = openFlagFile(path, contents);
  const environments = [...new Set(['production', ...file.environments])].map(file.read);
  const error = environments
    .flatMap(({ problems }) => problems)
    .find(({ severity }) => severity === 'error');
  if (error) throw new Error(error.message);
  return declareFlags(environments);
}
