import { Rule } from '@angular-devkit/schematics';
import { App } from './app';

export function explainPrerendering({ name }: App): Rule {
  return (_tree, { logger }) => {
    logger.warn(
      [
        `${name} renders on a server, where a prerendered page keeps the flags that it had at build time.`,
        'If a flag guard refuses during the build, its redirect is saved as the page, and everyone is sent away until the next build.',
        'Give guarded routes RenderMode.Server or RenderMode.Client in app.routes.server.ts, or leave them out of the "prerender" option.',
      ].join('\n'),
    );
  };
}
