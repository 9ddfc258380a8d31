import { Syntax } from '../../../scan/templates/syntax';
import { Fact } from '../../facts/fact';
import { Decision, replacement } from '../context';
import { Site } from '../expressions/members';
import { Attribute, readsOf } from '../tree/part';
import { attributeDeletions } from './attributes';
import { namesIn } from './lifting';
import { isQueried, showInPlace } from './named-templates';
import { droppingReminder } from './reminders';
import { keepingObstacle, markupObstacle, removal, unwrap } from './replace';

/** What a structural directive shows for good: its content, another template, or nothing. */
type Shown = 'content' | Syntax | undefined;

/** Takes a structural directive away, whether it is written with `*` or on an `ng-template`. */
export function settleStructural(
  site: Site,
  directive: string,
  shown: Shown,
  value: Fact | undefined,
): Decision {
  const decision = withoutDirective(site, directive, shown, value);
  // The reminder goes first, and the directive is met again in the next round.
  return (decision && 'edits' in decision && droppingReminder(site)) || decision;
}

function withoutDirective(
  site: Site,
  directive: string,
  shown: Shown,
  value: Fact | undefined,
): Decision {
  const { tree, part } = site;
  const isStar = part.kind === 'Star';
  const isOwn = ({ name }: Attribute): boolean =>
    isStar ? name.startsWith('*') : new RegExp(`^(\\[?${directive}|let-|#)`).test(name);
  const others = part.attributes.filter((each) => !isOwn(each));
  const isNeeded = tree.locals.some(
    (each) =>
      each.part === part &&
      each.kind === 'reference' &&
      (readsOf(tree, each).length || isQueried(site, each)),
  );
  if (!isStar && (isNeeded || others.some(({ name }) => !/^(i18n|ngProjectAs)$/.test(name)))) {
    return {
      reason:
        'this ng-template has another job as well. Take the condition off it by hand, or give the condition an ng-container of its own.',
    };
  }
  if (typeof shown === 'object') return showInPlace(site, shown, value);
  if (shown !== 'content') return removal(site, part);
  if (!others.length && (!isStar || part.tag === 'ng-container'))
    return unwrap(site, part, part, isStar ? part.children[0] : part);

  const obstacle = markupObstacle(site, part) ?? keepingObstacle(site, part, part);
  if (obstacle) return obstacle;
  const edits = attributeDeletions(site, part, part.attributes.filter(isOwn));
  const tagAt = (start: number): ReturnType<typeof replacement> =>
    replacement({ start, end: start + part.tag!.length }, 'ng-container');
  if (!isStar) edits.push(tagAt(part.start + 1));
  if (!isStar && part.content.end < part.end) edits.push(tagAt(part.content.end + 2));
  return { edits, relies: namesIn(site, part).length ? tree.root : undefined };
}
