import { Rule } from '@angular-devkit/schematics';
import { App } from './app';

const COMMENT = /<!--[^]*?-->/g;
const HEAD_END = /^([ \t]*)<\/head\s*>|<\/head\s*>/im;

/** Has the page ask for the flag file while the app's code is still on its way. */
export function addPreloadLink({ index, rendersOnServer }: App, url: string): Rule {
  const href = url.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  const link = `<link rel="preload" href="${href}" as="fetch" crossorigin>`;
  return (tree, { logger }) => {
    // A page from the server brings its flags with it.
    if (rendersOnServer) return;
    // Latin-1 keeps every byte as it is, whatever the page's encoding.
    const page = (index && tree.read(index)?.toString('latin1')) ?? '';
    const markup = page.replace(COMMENT, (comment) => '.'.repeat(comment.length));
    const [linkBytes, hrefBytes] = [link, href].map((text) => Buffer.from(text).toString('latin1'));
    if (markup.includes(`href="${hrefBytes}"`)) return;
    const end = HEAD_END.exec(markup);
    if (!index || !end) {
      logger.info(`To load flags sooner, add this to the <head> of the app's page: ${link}`);
      return;
    }
    const newline = page.includes('\r\n') ? '\r\n' : '\n';
    const line = end[1] === undefined ? linkBytes : `${end[1]}  ${linkBytes}${newline}`;
    const changed = page.slice(0, end.index) + line + page.slice(end.index);
    tree.overwrite(index, Buffer.from(changed, 'latin1'));
  };
}
