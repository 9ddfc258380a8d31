import {
  parseTemplate,
  TmplAstElement,
  TmplAstRecursiveVisitor,
  TmplAstTemplate,
  tmplAstVisitAll,
} from '@angular/compiler';
import { compileTypeScript } from './compile';
import { Sample } from './samples';

/** Compiles each sample as a component's template. It may use any app element and any member. */
export function compileTemplates(samples: readonly Sample[]): Promise<string[]> {
  return compileTypeScript(
    samples.map((sample) => ({ ...sample, code: componentFor(sample) })),
    {
      compilerOptions: { noPropertyAccessFromIndexSignature: false },
      angularCompilerOptions: { extendedDiagnostics: { defaultCategory: 'error' } },
    },
  );
}

function componentFor({ place, code }: Sample): string {
  const bindings = new DirectiveBindings();
  tmplAstVisitAll(bindings, parseTemplate(code, place).nodes);
  const inputs = (names: string[]): string => names.map((name) => JSON.stringify(name)).join(', ');
  return `import { Component, CUSTOM_ELEMENTS_SCHEMA } from '@angular/core';
import { FeatureFlagDirective, FeatureFlagModule } from 'ngx-flagline';

@Component({
  imports: [FeatureFlagModule],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: \`\n${code.replace(/[\\`$]/g, '\\$&')}\`,
})
export class Sample {
  [member: string]: any;
}

export const inputsOfTemplates: (keyof FeatureFlagDirective)[] = [${inputs(bindings.onTemplates)}];
export const inputsThatNeedATemplate: never[] = [${inputs(bindings.onElements)}];`;
}

/**
 * The compiler lets a binding that no directive takes pass on a template, as `*featureFlag="'a';
 * els b"` has, and on an undeclared element. So their names are collected, and checked as types.
 */
class DirectiveBindings extends TmplAstRecursiveVisitor {
  readonly onTemplates: string[] = [];
  readonly onElements: string[] = [];

  override visitTemplate(template: TmplAstTemplate): void {
    const { tagName, templateAttrs, inputs, attributes } = template;
    // With `*`, the other bindings belong to the element inside.
    const own = tagName === 'ng-template' ? [...inputs, ...attributes] : templateAttrs;
    this.onTemplates.push(...own.map(({ name }) => name));
    super.visitTemplate(template);
  }

  override visitElement(element: TmplAstElement): void {
    const names = [...element.inputs, ...element.attributes].map(({ name }) => name);
    this.onElements.push(...names.filter((name) => /^featureFlag/i.test(name)));
    super.visitElement(element);
  }
}
