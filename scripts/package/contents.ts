import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, win32 } from 'node:path';
import { ROOT } from './manifest';

const REQUIRED = ['package.json', 'README.md', 'LICENSE', 'schema.json'];
/** The admin page has Angular and RxJS bundled in, so their licences go with it. */
const ADMIN_PAGE = ['dist/admin/index.html', 'dist/admin/3rdpartylicenses.txt'];
const BUILT = /^dist\/.+\.(m?js|cjs|d\.ts|map|json|html|css|svg)$/;
const TEST_ONLY = /\.spec\.|(^|\/)(spec-support|fixtures|node_modules)\//;

interface SourceMap {
  readonly sources: readonly string[];
  readonly sourceRoot?: string;
  readonly sourcesContent?: readonly (string | null)[];
}

/** What is wrong with the unpacked tarball in `folder`, one line a problem. */
export function contentProblems(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  return [
    ...[...REQUIRED, ...ADMIN_PAGE]
      .filter((file) => !files.includes(file))
      .map((file) => `${file} is missing.`),
    ...files.flatMap((file) => fileProblems(file, readFileSync(join(folder, file), 'utf8'))),
  ];
}

function fileProblems(file: string, text: string): string[] {
  const problems = file.endsWith('.map') ? sourceMapProblems(JSON.parse(text)) : [];
  if (
    TEST_ONLY.test(file) ||
    !(REQUIRED.includes(file) || ADMIN_PAGE.includes(file) || BUILT.test(file))
  ) {
    problems.push('is stray. Leave it out of "files" in package.json, or allow it in contents.ts.');
  }
  // The quote or scheme keeps a checkout at /src from matching every "../src/" in a source map.
  if (['"', "'", 'file://'].some((start) => text.includes(`${start}${ROOT}/`))) {
    problems.push(`holds the path of this checkout, ${ROOT}.`);
  }
  return problems.map((problem) => `${file} ${problem}`);
}

function sourceMapProblems({ sources, sourceRoot = '', sourcesContent }: SourceMap): string[] {
  return sources.flatMap((source, index) => {
    const path = sourceRoot + source;
    // Windows' rule also covers POSIX paths.
    if (win32.isAbsolute(path) || path.startsWith('file:')) return `names the absolute ${path}.`;
    if (TEST_ONLY.test(path) && !path.includes('node_modules/')) return `holds test code, ${path}.`;
    return sourcesContent?.[index] == null ? `lacks the text of ${path}.` : [];
  });
}
