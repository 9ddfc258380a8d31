import type ts from 'typescript';
import { findMember } from '../../scan/values/value';
import { declarationAt } from '../facts/syntax';
import { importedName } from '../project/nodes';
import { Project } from '../project/project';
import { asPattern } from '../text/pattern';

/** Whether a template's text may need something. It errs towards yes. */
type Need = (template: string) => boolean;

const FLAGLINE: Record<string, Need> = {
  FeatureFlagDirective: matches('[featureFlag]'),
  FeatureFlagPipe: pipes('featureFlag'),
};

const COMMON: Record<string, Need> = {
  NgIf: matches('[ngIf]'),
  NgFor: matches('[ngFor],[ngForOf]'),
  NgForOf: matches('[ngFor],[ngForOf]'),
  NgSwitch: matches('[ngSwitch]'),
  NgSwitchCase: matches('[ngSwitchCase]'),
  NgSwitchDefault: matches('[ngSwitchDefault]'),
  NgClass: matches('[ngClass]'),
  NgStyle: matches('[ngStyle]'),
  NgPlural: matches('[ngPlural]'),
  NgPluralCase: matches('[ngPluralCase]'),
  NgTemplateOutlet: matches('[ngTemplateOutlet]'),
  NgComponentOutlet: matches('[ngComponentOutlet]'),
  AsyncPipe: pipes('async'),
  CurrencyPipe: pipes('currency'),
  DatePipe: pipes('date'),
  DecimalPipe: pipes('number'),
  I18nPluralPipe: pipes('i18nPlural'),
  I18nSelectPipe: pipes('i18nSelect'),
  JsonPipe: pipes('json'),
  KeyValuePipe: pipes('keyvalue'),
  LowerCasePipe: pipes('lowercase'),
  PercentPipe: pipes('percent'),
  SlicePipe: pipes('slice'),
  TitleCasePipe: pipes('titlecase'),
  UpperCasePipe: pipes('uppercase'),
};

/** Of the modules, only those that have no providers. */
const OF_PACKAGES = new Map<string, Need>(
  Object.entries({
    ...FLAGLINE,
    FeatureFlagModule: anyOf(Object.values(FLAGLINE)),
    ...COMMON,
    CommonModule: anyOf(Object.values(COMMON)),
    NgOptimizedImage: matches('img[ngSrc]'),
    RouterLink: matches('[routerLink]'),
    RouterLinkActive: matches('[routerLinkActive]'),
    RouterOutlet: matches('router-outlet'),
  }),
);

/** When a template needs an entry of `imports`. Undefined if that is not known. */
export function needFor(project: Project, entry: ts.Expression): Need | undefined {
  const exported = importedName(project, entry, /^(ngx-flagline|@angular\/(common|router))$/);
  if (exported) return OF_PACKAGES.get(exported);
  const declaration = declarationAt(project, entry);
  return declaration && needForClass(project, declaration);
}

export function needForClass(project: Project, declaration: ts.Node): Need | undefined {
  const textOf = (decorator: RegExp, name: string): string | undefined => {
    const settings = settingsOf(project, declaration, decorator);
    const values = settings && findMember(project.evaluator.expression(settings), name);
    return values?.length === 1 ? values[0].text : undefined;
  };
  const [selector, pipe] = [
    textOf(/^(Component|Directive)$/, 'selector'),
    textOf(/^Pipe$/, 'name'),
  ];
  if (selector) return matches(selector);
  return pipe ? pipes(pipe) : undefined;
}

/** The argument of a class's decorator from Angular, if that has such a name. */
export function settingsOf(
  project: Project,
  node: ts.Node,
  decorator: RegExp,
): ts.Expression | undefined {
  const { ts } = project;
  return (ts.isClassDeclaration(node) ? ts.getDecorators(node) : undefined)
    ?.map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find((call) =>
      decorator.test(importedName(project, call.expression, /^@angular\/core$/) ?? ''),
    )?.arguments[0];
}

function anyOf(needs: readonly Need[]): Need {
  return (template) => needs.some((need) => need(template));
}

function pipes(name: string): Need {
  const pattern = new RegExp(String.raw`(?<!\|)\|\s*${asPattern(name)}(?![\w$])`);
  return (template) => pattern.test(template);
}

/** Each part of one of the selector's choices is somewhere in the template. */
function matches(selector: string): Need {
  const choices = selector.replace(/:not\([^)]*\)|=[^\]]*/g, '').split(',');
  return anyOf(
    choices.map((choice): Need => {
      const parts = [...choice.matchAll(/\[([^\]]+)\]|(\.?)([\w-]+)/g)].map(
        ([, attribute, dot, name]) => {
          if (attribute) return attributePattern(attribute.trim());
          // A structural directive stands for an `ng-template` that is not written.
          return new RegExp(
            dot || name === 'ng-template' ? '' : String.raw`<(\w+:)?${name}(?![\w-])`,
            'i',
          );
        },
      );
      return (template) => parts.every((part) => part.test(template));
    }),
  );
}

function attributePattern(name: string): RegExp {
  // `*appFor="let a of b"` sets `appForOf`.
  const prefixes = [...name.matchAll(/(?<=.)[A-Z]/g)].map(({ index }) => name.slice(0, index));
  const written = String.raw`(?<![\w$]|\|\s*)${asPattern(name)}(?![\w$-])`;
  return new RegExp(
    [written, ...prefixes.map((each) => String.raw`\*${asPattern(each)}\s*=`)].join('|'),
  );
}
