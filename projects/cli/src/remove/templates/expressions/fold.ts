import { Syntax } from '../../../scan/templates/syntax';
import { truthOf } from '../../facts/fact';
import { Edit } from '../../text/edits';
import { applied, Decision, replacement } from '../context';
import { textOf } from '../tree/part';
import { child, isCall, listIn, nameOfKind, operandsOf } from '../tree/syntax';
import { withoutSettledParts } from './conditions';
import { literalFor } from './literals';
import { Site } from './members';
import { factAt, truthAt } from './settle';
import { flagMethodAt, givesBoolean, isHarmless } from './traits';

/** Whether an expression's value matters, or only how it counts in a condition. */
export type Use = 'value' | 'truth';

/** An expression's new text. */
interface Folded {
  readonly text: string;
  /** Whether it needs no parentheses as an operand. */
  readonly isTight: boolean;
  /** The text inside its parentheses, if it has them. */
  readonly inside?: string;
}

const LOOSE = /^(Binary|Conditional|Pipe|Chain|Unary|PrefixNot|TypeofExpression|VoidExpression)$/;
const HAS_EFFECT =
  'the flag settles this condition, but what comes before it may have a side effect, such as a subscription. Keep what is needed, and delete the rest.';

/** Rewrites a whole expression without what the flag settles in it. */
export function foldExpression(site: Site, whole: Syntax, use: Use): Decision {
  const { tree, part } = site;
  const root = nameOfKind(whole) === 'ASTWithSource' ? whole.ast : whole;
  const { start } = root.sourceSpan;
  const around = part.attributes.find((each) => each.start <= start && start < each.end);
  const quote = around && tree.text[around.end - 1] === "'" ? '"' : "'";
  let losesEffect = false;

  const kept = (node: Syntax, as: Use): Folded => fold(node, as) ?? unchanged(node);

  function unchanged(node: Syntax): Folded {
    const text = textOf(tree, node.sourceSpan);
    const kind = nameOfKind(node);
    const inside = kind === 'ParenthesizedExpression' ? text.slice(1, -1).trim() : undefined;
    return { text, isTight: !LOOSE.test(kind), inside };
  }

  function fold(node: Syntax, as: Use): Folded | undefined {
    const fact = factAt(site, node);
    if (fact?.kind === 'value' || (as === 'truth' && truthOf(fact) !== undefined)) {
      const value = fact?.kind === 'value' && as === 'value' ? fact.value : truthOf(fact);
      return { text: literalFor(value, quote), isTight: !(Number(value) < 0) };
    }
    const kind = nameOfKind(node);
    if (kind === 'ParenthesizedExpression') {
      const inner = fold(node.expression, as);
      if (!inner || inner.isTight || /^!+[\w$.]+(\(\))?$/.test(inner.text)) return inner;
      return { text: `(${inner.text})`, isTight: true, inside: inner.text };
    }
    if (kind === 'Conditional') {
      const truth = truthAt(site, child(node, 'condition'));
      if (truth !== undefined) return kept(child(node, truth ? 'trueExp' : 'falseExp'), as);
    }
    // The parameters of an arrow function may hide any name.
    if (node['parameters']) return undefined;
    return (kind === 'Binary' ? foldLogic(node, as) : undefined) ?? foldOperands(node, as);
  }

  function foldLogic(node: Syntax, as: Use): Folded | undefined {
    const operator = node['operation'];
    const [left, right] = [child(node, 'left'), child(node, 'right')];
    if (operator === '??')
      return factAt(site, left)?.kind === 'value' ? kept(right, as) : undefined;
    if (operator !== '&&' && operator !== '||') return undefined;
    const neutral = operator === '&&';
    if (truthAt(site, left) === neutral) return kept(right, as);
    const second = factAt(site, right);
    if (truthOf(second) === !neutral && as === 'truth' && !isHarmless(site, left))
      losesEffect = true;
    if (truthOf(second) !== neutral) return undefined;
    const isSame = second?.kind === 'value' && second.value === neutral && givesBoolean(site, left);
    return as === 'truth' || isSame ? kept(left, as) : undefined;
  }

  function foldOperands(node: Syntax, as: Use): Folded | undefined {
    const edits = operandsOf(node).flatMap((operand): Edit[] => {
      const text = operandText(node, operand, as);
      return text === undefined ? [] : [replacement(operand.sourceSpan, text)];
    });
    if (!edits.length) return undefined;
    const { text, isTight } = unchanged(node);
    return { text: applied(text, edits, node.sourceSpan.start), isTight };
  }

  function operandText(node: Syntax, operand: Syntax, as: Use): string | undefined {
    const shortened = isCondition(site, node, operand)
      ? withoutSettledParts(site, operand, site.project.outcome)
      : undefined;
    const text = shortened ?? fold(operand, useOf(node, operand, as))?.text;
    if (text === undefined) return undefined;
    if (operand === node.receiver && /^[-\d!]/.test(text)) return `(${text})`;
    const key = listIn(node, 'keys')[listIn(node, 'values').indexOf(operand)];
    return key?.['isShorthandInitialized'] ? `${key['key']}: ${text}` : text;
  }

  const folded = fold(root, use);
  if (losesEffect) return { reason: HAS_EFFECT };
  return folded && { edits: [replacement(root.sourceSpan, folded.inside ?? folded.text)] };
}

function useOf(node: Syntax, operand: Syntax, use: Use): Use {
  const kind = nameOfKind(node);
  if (kind === 'PrefixNot' || operand === node['condition']) return 'truth';
  const passesOn = kind === 'Conditional' || /^(&&|\|\|)$/.test(String(node['operation']));
  return passesOn ? use : 'value';
}

function isCondition(site: Site, node: Syntax, operand: Syntax): boolean {
  if (isCall(node)) return operand === node.args[0] && !!flagMethodAt(site, node);
  return nameOfKind(node) === 'Pipe' && node.name === 'featureFlag' && operand === node.exp;
}
