import { callRule, Rule, SchematicsException, Tree } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import { App } from './app';
import { findBootstrapFile, withKnownMainFile } from './main-file';

const LIBRARY = 'ngx-flagline';
const SET_UP = /\b(provide(Plain)?FeatureFlags|FeatureFlagModule\s*\.\s*forRoot)\s*\(/;
const STRING_OR_COMMENT = /'[^'\n]*'|"[^"\n]*"|\/\/.*|\/\*[^]*?\*\//g;

/** Looks through all of the app's source, since the call may have moved since it was added. */
export function hasProvider(tree: Tree, { sourceRoot }: App): boolean {
  let isFound = false;
  tree.getDir(sourceRoot).visit((path) => {
    const isAppCode = path.endsWith('.ts') && !/\.(spec|test|stories|cy|d)\.ts$/.test(path);
    isFound ||= isAppCode && SET_UP.test(codeOf(tree, path));
  });
  return isFound;
}

export function addProvider(app: App, url: string): Rule {
  const { name } = app;
  const options = `({ source: '${url.replace(/['\\]/g, '\\$&')}' })`;
  return async (tree, context) => {
    const main = findBootstrapFile(tree, app.main);
    const rule = /\bbootstrapModule\s*\(/.test(codeOf(tree, main))
      ? addRootImport(
          name,
          ({ code, external }) => code`${external('FeatureFlagModule', LIBRARY)}.forRoot${options}`,
        )
      : addRootProvider(
          name,
          ({ code, external }) => code`${external('provideFeatureFlags', LIBRARY)}${options}`,
        );
    try {
      await callRule(rule, withKnownMainFile(tree, name, main), context).forEach(() => undefined);
    } catch (error) {
      throw new SchematicsException(
        `${main}: the app's root providers were not found (${(error as Error).message}). Add provideFeatureFlags${options} to them and its flag file to the assets, then run this again.`,
      );
    }
  };
}

function codeOf(tree: Tree, path: string): string {
  return tree.read(path)?.toString().replace(STRING_OR_COMMENT, '') ?? '';
}
