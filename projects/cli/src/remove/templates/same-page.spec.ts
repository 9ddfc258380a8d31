import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app } from '../../scan/spec-support/scan';
import { FLAGS } from '../spec-support/remove';
import { generatedTemplates } from './spec-support/generated-templates';

const MODULES = resolve(__dirname, '../../../../../node_modules');
// TEMPLATES and SEED widen the search.
const templates = generatedTemplates(
  Number(process.env['TEMPLATES'] ?? 50),
  Number(process.env['SEED'] ?? 15),
);
const VERSIONS = ['original', 'on', 'off'];

const CARD = `import { Component, signal } from '@angular/core';
export const busy = signal(false);
@Component({
  selector: 'x-card',
  template: '<u><ng-content select="b" /></u><s><ng-content select=".a" /></s><ng-content />',
})
export class Card {}`;

const component = (
  version: string,
  index: number,
) => `import { CommonModule } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { FeatureFlagDirective, FeatureFlagPipe, FeatureFlagService } from 'ngx-flagline';
import { busy, Card } from '../card.js';

@Component({
  selector: 'x-${version}-${index}',
  imports: [CommonModule, FeatureFlagDirective, FeatureFlagPipe, Card],
  templateUrl: './${index}.html',
})
export class Page {
  protected readonly flags = inject(FeatureFlagService);
  protected readonly field = this.flags.isFeatureEnabled('beta');
  protected readonly sig = this.flags.flag('!beta');
  protected readonly on$ = this.flags.getFlag('beta');
  protected readonly busy = computed(() => busy());
  protected readonly name = computed((): string => (busy() ? '' : 'Ada'));
  protected get getter() {
    return this.flags.isFeatureEnabled('beta');
  }
}
`;

/** Prints what each page draws. The rewritten pages get the other result, which must not matter. */
const RENDER = `import '@angular/compiler';
import { Component, createComponent, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { renderApplication } from '@angular/platform-server';
import { provideFeatureFlags } from 'ngx-flagline';
import { busy } from './out/card.js';

const Root = Component({ selector: 'x-root', template: '' })(class {});
function drawn(node, isPre) {
  const markup = [...node.childNodes].map((each) => {
    if (each.nodeType !== 1) return each.nodeType === 3 ? each.data.replace(/[ \\n]/g, (blank) => (isPre ? JSON.stringify(blank).replace(' ', '_') : ' ')) : '';
    const attributes = [...each.attributes]
      .filter(({ name, value }) => name !== 'class' || value)
      .map(({ name, value }) => name + '=' + value.split(' ').sort());
    return \`<\${[each.localName, ...attributes.sort()].join('|')}>\${drawn(each, isPre || each.localName === 'pre')}</\${each.localName}>\`;
  });
  return markup.join('').replace(/ +/g, ' ').replace(/ ?(<\\/?div[^>]*>) ?/g, '$1');
}
async function pagesOf(version, beta) {
  const pages = [];
  const providers = [provideZonelessChangeDetection(), provideFeatureFlags({ defaults: { beta, other: true, third: false } })];
  await renderApplication(async (context) => {
    const app = await bootstrapApplication(Root, { providers }, context);
    for (let index = 0; index < ${templates.length}; index++) {
      const { Page } = await import(\`./out/\${version}/\${index}.js\`);
      const page = createComponent(Page, { environmentInjector: app.injector });
      app.attachView(page.hostView);
      pages.push([false, true].map((state) => {
        busy.set(state);
        app.tick();
        return drawn(page.location.nativeElement, false);
      }));
      page.destroy();
    }
    return app;
  }, { document: '<x-root></x-root>' });
  return pages;
}
const on = [await pagesOf('original', true), await pagesOf('on', false)];
const off = [await pagesOf('original', false), await pagesOf('off', true)];
console.log('\\n' + JSON.stringify({ on, off }));`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    rootDir: '.',
    outDir: 'out',
  },
  angularCompilerOptions: {
    strictTemplates: true,
    extendedDiagnostics: { defaultCategory: 'suppress' },
  },
};

it('leaves generated templates compiling strictly, and drawing what they drew', () => {
  const files = VERSIONS.flatMap((version) =>
    templates.flatMap((template, index) => [
      [`${version}/${index}.ts`, component(version, index)],
      [`${version}/${index}.html`, template],
    ]),
  );
  const project = app(
    {
      ...Object.fromEntries(files),
      'card.ts': CARD,
      'flags.json': FLAGS,
      'package.json': { type: 'module' },
      'tsconfig.json': TSCONFIG,
      'render.mjs': RENDER,
    },
    ['typescript', '@angular', 'rxjs', 'tslib'],
  );
  // The installed package finds Angular beside itself only by the path that led to it.
  symlinkSync(
    process.env['INSTALLED_PACKAGE']!,
    join(project.folder, 'node_modules/ngx-flagline'),
    'junction',
  );
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, {
      cwd: project.folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });

  const listed = ['on', 'off'].flatMap((as) => {
    const args = ['--flags', 'flags.json', '--as', as, '--force', '--json'];
    const { stderr, json } = project.flagline('remove', 'beta', as, ...args);
    expect(stderr).toBe('');
    return json().left as { file: string; reason: string }[];
  });
  expect(listed.filter(({ reason }) => !/clash|slot|cannot be (moved|put)/.test(reason))).toEqual(
    [],
  );
  expect(new Set(listed.map(({ file }) => file)).size).toBeLessThan(templates.length / 4);

  const compiled = node(join(MODULES, '@angular/compiler-cli/bundles/src/bin/ngc.js'), '-p', '.');
  expect(compiled.stdout + compiled.stderr).toBe('');
  const rendered = node('--preserve-symlinks', 'render.mjs');
  expect(rendered.stderr).toBe('');
  const pages = JSON.parse(rendered.stdout.trim().split('\n').at(-1)!);
  const differing = ['on', 'off'].flatMap((as) =>
    templates.flatMap((before, index) => {
      const [was, is] = [pages[as][0][index], pages[as][1][index]];
      const after = project.read(`${as}/${index}.html`);
      return `${was}` === `${is}` ? [] : [{ as, before, after, was, is }];
    }),
  );
  expect(differing.sort((a, b) => a.before.length - b.before.length).slice(0, 3)).toEqual([]);
  expect(pages.on[0]).not.toEqual(pages.off[0]);
}, 300_000);
