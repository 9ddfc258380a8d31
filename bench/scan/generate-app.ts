import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { entryPoints } from '../../scripts/package/manifest';

/** The flags that each component reads, each in its own way. */
const WAYS = ['directive', 'pipe', 'call', 'route'];

/** What a scan must find. Each key is used once. */
export interface Expected {
  readonly used: string[];
  readonly unused: string[];
}

/** Writes an app in which every component reads flags, so that no template can be skipped. */
export function generateApp(folder: string, components: number): Expected {
  const write = (name: string, text: string): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  const ids = Array.from({ length: components }, (_, id) => id);
  const used = ids.flatMap((id) => WAYS.map((way) => `${way}${id}`)).sort();
  const unused = ids
    .filter((id) => id % 10 === 0)
    .map((id) => `idle${id}`)
    .sort();
  for (const id of ids) {
    const isInline = id % 2 === 0;
    if (!isInline) write(`src/page${id}/page.html`, template(id));
    write(
      `src/page${id}/page.ts`,
      component(id, isInline ? `template: \`${template(id)}\`` : `templateUrl: './page.html'`),
    );
  }
  write(
    'src/keys.ts',
    `export enum Key {\n${ids.map((id) => `  Call${id} = 'call${id}',\n`).join('')}}\n`,
  );
  write(
    'src/routes.ts',
    `import { Routes } from '@angular/router';
import { featureFlagGuard } from 'ngx-flagline';
export const routes: Routes = [\n${ids.map(route).join('\n')}\n];\n`,
  );
  write('flags.json', JSON.stringify([...used, ...unused], null, 2));
  const built = entryPoints().map(({ importPath, types }) => [
    importPath,
    [relative(folder, types)],
  ]);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    target: 'ES2022',
    module: 'preserve',
    types: [],
    paths: { '@app/*': ['./src/*'], ...Object.fromEntries(built) },
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
  return { used, unused };
}

function route(id: number): string {
  return `  { path: 'page${id}', canMatch: [featureFlagGuard], data: { requiredFeatureFlag: 'route${id}' },
    loadComponent: () => import('./page${id}/page').then((file) => file.Page${id}) },`;
}

function template(id: number): string {
  return `
<h1>{{ title() }}</h1>
<p *featureFlag="'directive${id}'">{{ total() }} in all</p>
@if ('pipe${id}' | featureFlag) {
  <ul>
    @for (item of items(); track item.name) {
      <li [class.dear]="item.price > 10">{{ item.name }} <button (click)="remove(item.name)">Remove</button></li>
    }
  </ul>
}
`;
}

function component(id: number, view: string): string {
  return `import { Component, computed, inject, input, signal } from '@angular/core';
import { FeatureFlagDirective, FeatureFlagPipe, FeatureFlagService } from 'ngx-flagline';
import { Key } from '@app/keys';

@Component({ selector: 'app-page${id}', imports: [FeatureFlagDirective, FeatureFlagPipe], ${view} })
export class Page${id} {
  private readonly flags = inject(FeatureFlagService);
  readonly title = input('Page ${id}');
  readonly items = signal([{ name: 'Fern', price: ${id} }]);
  readonly total = computed(() => {
    const sum = this.items().reduce((sum, item) => sum + item.price, 0);
    return this.flags.isFeatureEnabled(Key.Call${id}) ? sum * 0.8 : sum;
  });

  remove(name: string): void {
    this.items.update((items) => items.filter((item) => item.name !== name));
  }
}
`;
}
