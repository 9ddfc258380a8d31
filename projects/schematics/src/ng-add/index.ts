import { chain, Rule } from '@angular-devkit/schematics';
import { findApp } from './app';
import { addServedFolder, addStarterFile, findFlagFile, publicFlagFile } from './flag-file';
import { addPreloadLink } from './preload';
import { explainPrerendering } from './prerendering';
import { addProvider, hasProvider } from './provider';
import { addTypes } from './types';

export function ngAdd(options: { readonly project?: string }): Rule {
  return async (tree, { logger }) => {
    const app = await findApp(tree, options.project);
    const served = findFlagFile(tree, app);
    const isProvided = hasProvider(tree, app);
    const advice = app.rendersOnServer ? [explainPrerendering(app)] : [];
    if (isProvided && !(served && tree.exists(served.path))) {
      // A starter's types would make every key that the app already uses an error.
      logger.info(`${app.name} already has its own flags. For typed keys, run "flagline types".`);
      return chain(advice);
    }
    const { path, url } = served ?? publicFlagFile(app);
    return chain([
      ...(isProvided ? [] : [addProvider(app, url), addPreloadLink(app, url)]),
      ...(served ? [] : [addServedFolder(app)]),
      addStarterFile(path),
      addTypes(app, path),
      ...advice,
    ]);
  };
}
