import { expectMarkedUses, IMPORTS } from '../spec-support/scan';

const TEMPLATE = `
  <p *featureFlag="'a'; is: 'variant'; else other; let value">{{ value | featureFlag }}</p> <!-- => a ? -->
  <ng-template [featureFlag]="['b', { any: ['!c'] }]" /> <!-- => b c -->
  <ng-template bind-featureFlag="wide ? 'd' : ('e')" /> <!-- => d e -->
  <ng-template featureFlag="!f" /> <!-- => f -->
  <ng-template featureFlag="{{ key }}" /> <!-- => field -->
  <p *featureFlag="
    ['g', Keys.One]"></p> <!-- => g one -->
  <!-- <p *featureFlag="'comment'"></p> -->
  <p ngNonBindable>{{ 'shown' | featureFlag }}</p>
  <app-own [featureFlag]="'input'" title="featureFlag">'text' | featureFlag</app-own>
  @if ('h' | featureFlag) { <!-- => h -->
  } @else if (flags.isFeatureEnabled('i')) { <!-- => i -->
    @switch (flags.getValue('j', 'fallback')) { <!-- => j -->
      @case ('case') { {{ 'k' | featureFlag }} } <!-- => k -->
    }
  }
  @for (key of list; track key) {
    {{ key | featureFlag }} <!-- => first second -->
  } @empty { {{ this.key | featureFlag }} } <!-- => field -->
  <p *ngFor="let each of list">{{ each | featureFlag }}</p> <!-- => first second -->
  @defer (when 'l' | featureFlag) { <!-- => l -->
  } @placeholder { <p *featureFlag="'m'"></p> } <!-- => m -->
  @let named = 'n';
  @let service = flags;
  <button (click)="service?.explain(named)"></button> <!-- => n -->
  @if (Keys.One; as alias) { {{ $any(alias) | featureFlag }} } <!-- => one -->
  <ng-template let-key>{{ key | featureFlag }}</ng-template> <!-- => ? -->
  @if (wide) { <input #flags /> {{ flags.getValue('element') }} }
  <p i18n>{count, plural, =1 { {{ 'o' | featureFlag }} }}</p> <!-- => o -->
  {{ form.getValue('control') }} {{ writable | featureFlag }} <!-- => ? -->
`;

const component = (settings: string) => `${IMPORTS} enum Keys { One = 'one' }
  @Component({ ${settings} })
  class Page {
    flags = inject(FeatureFlagService);
    form = new Map();
    Keys = Keys;
    readonly key = 'field';
    readonly list = ['first', 'second'];
    writable = 'writable';
    isOn = this.flags.isFeatureEnabled.bind(this.flags);
  }`;

describe.each([
  ['LF', '\n'],
  ['CRLF', '\r\n'],
])('with %s line ends', (_, end) => {
  it('finds each use in an external template, on its line', () => {
    expectMarkedUses({
      'page.ts': component(`templateUrl: './page.html'`),
      'page.html': TEMPLATE.replaceAll('\n', end),
    });
  });

  it('finds each use in an inline template, on its line', () => {
    expectMarkedUses({ 'page.ts': component(`template: \`${TEMPLATE}\``).replaceAll('\n', end) });
  });
});

it('reads host bindings, escaped and constant templates, and methods held under another name', () => {
  expectMarkedUses({
    'host.ts': component(`host: {
      '[class.new]': 'flags.isFeatureEnabled("a") && true', // => a
      '(click)': "flags.explain(key)", // => field
      title: "flags.flag('static')",
    }`).replace('@Component', '@Directive'),
    'escaped.ts': component(`\n template: '<p>\\n\\n</p><p *featureFlag="\\'b\\'"></p>' // => b\n`),
    'shared.ts': `export const VIEW = "{{ 'c' | featureFlag }}"; // => c`,
    'constant.ts': `import { VIEW } from './shared'; ${component('template: VIEW')}`,
    'bound.ts': component(`template: "{{ isOn('d') }}" // => d\n`),
  });
});
