import { Syntax } from '../../scan/templates/syntax';
import { Edit } from '../text/edits';
import { itemDeletions } from '../text/layout';
import { Decision, replacement } from './context';
import { foldExpression } from './expressions/fold';
import { Site } from './expressions/members';
import { truthAt } from './expressions/settle';
import { attributeDeletions } from './markup/attributes';
import { isSortedIntoSlots } from './markup/projection';
import { Attribute, attributeOf, textOf } from './tree/part';
import { bare, listIn, nameOfKind } from './tree/syntax';

const CLASS_SOURCE = /^(class|\[(class|ngClass|className|attr\.class)\])$/;

/** `[class.name]`. */
export function foldClass(site: Site, attribute: Attribute, value: Syntax): Decision {
  const name = attribute.name.slice('[class.'.length, -1);
  const truth = truthAt(site, value);
  const edits = truth === undefined ? undefined : settledClass(site, attribute, name, truth, true);
  return edits ? { edits } : foldExpression(site, value, 'truth');
}

/** An object that is given to `[ngClass]` or `[class]`. */
export function foldClassMap(site: Site, attribute: Attribute, value: Syntax): Decision {
  const { tree } = site;
  const map = bare(value);
  if (nameOfKind(map) !== 'LiteralMap') return foldExpression(site, value, 'value');
  const [keys, values] = [listIn(map, 'keys'), listIn(map, 'values')];
  const entries = values.map(({ sourceSpan: { end } }, index) => {
    const from = index ? values[index - 1].sourceSpan.end : map.sourceSpan.start;
    return { start: from + /^\s*[{,]?\s*/.exec(tree.text.slice(from, end))![0].length, end };
  });
  for (const [index, each] of values.entries()) {
    const truth = truthAt(site, each);
    const name = keys[index]['key'] as string;
    const isRepeated = keys.some((other, at) => at !== index && shares(`${other['key']}`, name));
    if (truth === undefined || isRepeated) continue;
    const isLast = values.length === 1;
    const edits = settledClass(site, attribute, name, truth, isLast);
    const entry = isLast ? [] : itemDeletions(tree.text, entries, (at) => at === index);
    if (edits) return { edits: [...edits, ...entry] };
  }
  const isShorthand = keys.some((key) => key['isShorthandInitialized']);
  if (isShorthand) return foldExpression(site, value, 'value');
  return values.map((each) => foldExpression(site, each, 'truth')).find(Boolean);
}

/** Writes a class out, or drops it, unless something else has a say in it. */
function settledClass(
  site: Site,
  binding: Attribute,
  name: string,
  isOn: boolean,
  isBindingSpent: boolean,
): Edit[] | undefined {
  const { tree, part } = site;
  const isContested = part.attributes.some((other) => {
    if (other === binding) return false;
    if (other.name.startsWith('[class.')) return shares(other.name.slice(7, -1), name);
    const text = textOf(tree, other.value);
    const isOpen = other.name === 'class' ? text.includes('{{') : !/^\s*\{/.test(text);
    return CLASS_SOURCE.test(other.name) && (isOpen || shares(text, name));
  });
  if (isContested || !/^[\w -]+$/.test(name)) return undefined;
  const deletions = isBindingSpent ? attributeDeletions(site, part, [binding]) : [];
  if (!isOn) return deletions;
  // A class that is written out can match a slot's selector.
  const host = part.parent!.kind === 'Star' ? part.parent! : part;
  if (isSortedIntoSlots(site, host)) return undefined;
  const written = attributeOf(part, 'class');
  if (written) {
    if (!written.value || written.value.end === written.end) return undefined;
    const { start, end } = written.value;
    return [...deletions, { start: end, end, text: start === end ? name : ` ${name}` }];
  }
  const range = isBindingSpent ? binding : { start: binding.start, end: binding.start };
  return [replacement(range, `class="${name}"${isBindingSpent ? '' : ' '}`)];
}

function shares(text: string, names: string): boolean {
  const words: readonly string[] = text.match(/[\w-]+/g) ?? [];
  return names.split(' ').some((name) => words.includes(name));
}
