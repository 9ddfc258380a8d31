import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../package/manifest';

/** Links from a page to a file, or a heading, that is not there. */
export function brokenLinks(page: string): string[] {
  const prose = readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```|`.*?`/gm, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .filter(([, file, anchor]) => {
      const target = join(ROOT, file ? join(dirname(page), file) : page);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => `${page}: the link ${link.slice(1)} leads nowhere.`);
}

function anchorsOf(path: string): string[] {
  const headings = [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)];
  return headings.map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}
