import { isOn } from 'ngx-flagline/internal/core';
import type ts from 'typescript';
import { literalOf } from '../../facts/literals';
import { memberName } from '../../facts/syntax';
import { walk } from '../../project/nodes';
import { Project } from '../../project/project';
import { entriesIn, Entry } from '../documents';
import { callsOf, propertyOf, resolved, textOf, valueOf } from '../literals';
import { optionEntries, SET_UPS } from '../options';

export const TESTING_HELPERS = ['provideFeatureFlagsTesting', 'FeatureFlagTestingModule.withFlags'];

/** The flag's entries in the documents that a spec starts with. */
export function entriesOf(project: Project, spec: ts.SourceFile): Entry[] {
  return [
    ...callsOf(project, [spec], ...TESTING_HELPERS).flatMap(({ arguments: [flags, options] }) => [
      ...(flags ? entriesIn(project, flags) : []),
      ...optionEntries(project, options, 'defaults'),
    ]),
    ...callsOf(project, [spec], ...SET_UPS).flatMap(({ arguments: [options] }) =>
      optionEntries(project, options, 'defaults'),
    ),
  ];
}

/** The calls of `FeatureFlagController.set` for the flag. */
export function switchesIn(project: Project, spec: ts.SourceFile): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  if (!spec.text.includes('FeatureFlagController')) return calls;
  walk(project, spec, (node) => {
    if (!project.ts.isCallExpression(node) || node.arguments.length !== 2) return;
    const isSet = memberName(project, node.expression) === 'set';
    if (isSet && textOf(project, node.arguments[0]) === project.outcome.key) calls.push(node);
  });
  return calls;
}

/** Whether a value in a document is the result that is kept. Undefined if that cannot be told. */
export function isWinning(project: Project, value: ts.Expression | undefined): boolean | undefined {
  const { enabled, served } = project.outcome;
  const given = value ? plainValue(project, value) : { value: true };
  if (!given) return undefined;
  const isSwitch = !served || typeof served.value === 'boolean';
  return isSwitch ? isOn(given.value) === enabled : given.value === served.value;
}

/** A literal, or what a definition with only `enabled` or `default` serves. */
function plainValue(project: Project, written: ts.Expression): { value: unknown } | undefined {
  const node = resolved(project, written);
  if (project.ts.isObjectLiteralExpression(node)) {
    const field = propertyOf(project, node, 'enabled') ?? propertyOf(project, node, 'default');
    const only = node.properties.length === 1 && field && literalOf(project, valueOf(field));
    return only && only.kind === 'value' ? only : undefined;
  }
  const literal = literalOf(project, node);
  return literal?.kind === 'value' ? literal : undefined;
}
