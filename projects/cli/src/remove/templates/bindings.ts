import { Syntax } from '../../scan/templates/syntax';
import { foldClass, foldClassMap } from './classes';
import { Decision, replacement } from './context';
import { foldExpression } from './expressions/fold';
import { isPlainText } from './expressions/literals';
import { Site } from './expressions/members';
import { factAt, truthAt } from './expressions/settle';
import { foldInterpolation } from './interpolations';
import { attributeDeletions } from './markup/attributes';
import { foreignNames } from './markup/projection';
import { Attribute, hasUsedVariable, readsOf, textOf } from './tree/part';
import { bare, listIn, nameOfKind, spanIn } from './tree/syntax';

/** Each expression that a part holds. */
export function foldBindings(site: Site): Decision[] {
  const { tree, part } = site;
  const { kind, syntax } = part;
  switch (kind) {
    case 'BoundText':
      return listIn(bare(syntax.value), 'expressions').map((each) => foldInterpolation(site, each));
    case 'Star':
      return listIn(syntax, 'templateAttrs').flatMap((input) => foldInput(site, input));
    case 'Element':
    case 'Template':
      return [
        ...listIn(syntax, 'inputs').flatMap((input) => foldInput(site, input)),
        ...listIn(syntax, 'outputs')
          .filter((output) => !attributeAt(site, output)?.name.startsWith('[('))
          .map((output) => foldExpression(site, output['handler'] as Syntax, 'value')),
      ];
    case 'LetDeclaration': {
      // Its uses are folded first, while it still shows that they come from the flag.
      const isRead = tree.locals.some((each) => each.part === part && readsOf(tree, each).length);
      const waits = isRead && factAt(site, syntax.value)?.kind === 'value';
      return waits ? [] : [foldExpression(site, syntax.value, 'value')];
    }
    case 'DeferredBlock':
      return ['triggers', 'prefetchTriggers', 'hydrateTriggers']
        .flatMap((field) => (syntax[field] as { when?: Syntax } | undefined)?.when ?? [])
        .map(({ value }) => foldExpression(site, value, 'truth'));
    default: {
      const isCondition = kind === 'IfBlockBranch' && !hasUsedVariable(tree, part);
      const { expression } = syntax;
      return expression ? [foldExpression(site, expression, isCondition ? 'truth' : 'value')] : [];
    }
  }
}

function attributeAt({ part }: Site, binding: Syntax): Attribute | undefined {
  const { start } = spanIn(binding)!;
  return part.attributes.find((each) => each.start <= start && start < each.end);
}

function foldInput(site: Site, input: Syntax): Decision[] {
  const { tree, part } = site;
  const { value } = input;
  const attribute = attributeAt(site, input);
  if (typeof value === 'string' || !attribute || attribute.name.startsWith('[(')) return [];
  if (nameOfKind(bare(value)) === 'Interpolation')
    return listIn(bare(value), 'expressions').map((each) => foldExpression(site, each, 'value'));
  if (input.name === 'ngIf') {
    const hasTemplates = /\b(then|else|ngIfThen|ngIfElse)\b/.test(
      textOf(tree, { ...part, end: part.content.start }),
    );
    const isValueRead = hasUsedVariable(tree, part) || (hasTemplates && /\slet-/.test(tree.text));
    return [foldExpression(site, value, isValueRead ? 'value' : 'truth')];
  }
  if (part.kind !== 'Element') return [foldExpression(site, value, 'value')];
  const { name } = attribute;
  if (name.startsWith('[class.')) return [foldClass(site, attribute, value)];
  if (name === '[ngClass]' || name === '[class]') return [foldClassMap(site, attribute, value)];
  const isNative = !foreignNames(site, part).length;
  const isSwitch = isNative && /^\[(hidden|disabled)\]$/.test(name);
  return [
    settledAttribute(site, attribute, value, isSwitch) ??
      foldExpression(site, value, isSwitch ? 'truth' : 'value'),
  ];
}

/** A binding that always sets the same attribute, or never sets one. */
function settledAttribute(
  site: Site,
  attribute: Attribute,
  value: Syntax,
  isSwitch: boolean,
): Decision {
  const { part } = site;
  const plainName = ({ name }: Attribute): string => name.replace(/^\[(attr\.)?|\]$/g, '');
  const name = plainName(attribute);
  const rivals = name.startsWith('style.') ? ['style', 'ngStyle', name] : [name];
  if (part.attributes.some((each) => each !== attribute && rivals.includes(plainName(each))))
    return undefined;
  const deleted = { edits: attributeDeletions(site, part, [attribute]) };
  if (isSwitch) {
    const truth = truthAt(site, value);
    if (truth === undefined) return undefined;
    return truth ? { edits: [replacement(attribute, name)] } : deleted;
  }
  const fact = /^\[(attr|style)\./.test(attribute.name) ? factAt(site, value) : undefined;
  if (fact?.kind !== 'value') return undefined;
  if (fact.value == null) return deleted;
  // Any other name, once it is written out, may select a directive or set an input.
  const isInert = /^(aria-|data-|role$)/.test(name) && !foreignNames(site, part).length;
  const text = typeof fact.value === 'object' ? '' : String(fact.value);
  if (!isInert || !isPlainText(text)) return undefined;
  return { edits: [replacement(attribute, `${name}="${text}"`)] };
}
