import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../package/manifest';

export interface Sample {
  /** Its page and line, such as `docs/routes.md:4`. */
  readonly place: string;
  readonly language: string;
  readonly code: string;
}

export function pages(): string[] {
  const manual = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith('.md'),
  );
  return ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => `docs/${name}`)];
}

export function samplesIn(page: string): Sample[] {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  }));
}
