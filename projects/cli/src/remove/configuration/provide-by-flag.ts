import type ts from 'typescript';
import { isPure } from '../facts/purity';
import { declarationAt, unwrapped } from '../facts/syntax';
import { Pass } from '../pass';
import { placeOf } from '../project/nodes';
import { Project } from '../project/project';
import { indentAt } from '../text/layout';
import { replacement } from './items';
import { callsOf, propertyOf, resolved, valueOf, verdictAt, wrapped } from './literals';

const SIDE_EFFECT =
  'making the provider that is not chosen may have a side effect. Put the chosen one in its place by hand.';
const UNKNOWN_KIND =
  'the chosen implementation may be a class or a provider. Write the provider by hand.';

/** Puts the chosen provider in place of `provideByFlag`. */
export const chooseProviders: Pass = (project, edits) => {
  for (const call of callsOf(project, project.sources, 'provideByFlag')) {
    const choice = call.arguments[1] && unwrapped(project, call.arguments[1]);
    const [flag, on, off] = ['flag', 'on', 'off'].map((name) => propertyOf(project, choice, name));
    const verdict = flag && verdictAt(project, valueOf(flag));
    if (!flag || !on || !off || verdict === undefined) continue;
    const [chosen, other] = (verdict ? [on, off] : [off, on]).map(valueOf);
    const provider = providerText(project, call, chosen);
    if (!provider) edits.leave(placeOf(flag), UNKNOWN_KIND);
    else if (!isPure(project, other)) edits.leave(placeOf(flag), SIDE_EFFECT);
    else edits.change(call.getSourceFile(), replacement(call, provider));
  }
};

function providerText(
  project: Project,
  call: ts.CallExpression,
  chosen: ts.Expression,
): string | undefined {
  const { ts } = project;
  const token = call.arguments[0].getText();
  const written = chosen.getText();
  const { parent } = call;
  const object = (fields: string): string =>
    ts.isArrowFunction(parent)
      ? `({ provide: ${token}, ${fields} })`
      : `{ provide: ${token}, ${fields} }`;
  if (ts.isObjectLiteralExpression(chosen)) {
    const { text } = call.getSourceFile();
    const [from, to] = [chosen, call].map((node) => indentAt(text, node.getStart()));
    const moved = written.includes('`') ? written : written.replaceAll(`\n${from}`, `\n${to}`);
    const provider = moved.replace(/^\{(\s*)/, (start, gap) => `${start}provide: ${token},${gap}`);
    return ts.isArrowFunction(parent) ? `(${provider})` : provider;
  }
  const value = resolved(project, chosen);
  if (ts.isObjectLiteralExpression(value)) return object(`...${written}`);
  const declaration = declarationAt(project, value);
  // Of a package's export only the name is known.
  const isClass = declaration
    ? ts.isClassLike(declaration)
    : /(^|\.)[A-Z]\w*[a-z]\w*$/.test(written);
  if (!isClass) return undefined;
  const isListed = ts.isArrayLiteralExpression(wrapped(project, call).parent);
  return written === token && isListed ? token : object(`useClass: ${written}`);
}
