import { deletion } from '../text/layout';
import { Decision } from './context';
import { Site } from './expressions/members';
import { comparedAt, factAt } from './expressions/settle';
import { markupObstacle, removal, unwrap } from './markup/replace';

/** A `@switch` whose subject, or one of whose cases, is settled. */
export function foldSwitchBlock(site: Site): Decision {
  const { tree, part } = site;
  if (part.kind !== 'SwitchBlock') return undefined;
  const subject = comparedAt(site, part.syntax.expression);
  if (!subject) return undefined;
  const isByFlag = !!factAt(site, part.syntax.expression);
  const unsure = {
    reason:
      'the flag settles this @switch, but which case it meets cannot be told. Keep that case by hand.',
  };
  // From Angular 21.1 several cases can share their content.
  if (!part.syntax['cases']) return isByFlag ? unsure : undefined;

  const cases = part.children.filter(({ syntax }) => syntax.expression);
  const matches = cases.map(({ syntax }) => {
    const isSettled = isByFlag || factAt(site, syntax.expression);
    const label = isSettled ? comparedAt(site, syntax.expression) : undefined;
    return label && label.value === subject.value;
  });
  const first = matches.findIndex((match) => match !== false);
  if (first >= 0 && matches[first]) return unwrap(site, part, cases[first]);
  if (first < 0 && (isByFlag || cases.length)) {
    const otherwise = part.children.find((each) => !cases.includes(each));
    return otherwise ? unwrap(site, part, otherwise) : removal(site, part);
  }
  if (isByFlag) return unsure;
  const never = cases[matches.indexOf(false)];
  if (!never) return undefined;
  return markupObstacle(site, part, [never]) ?? { edits: [deletion(tree.text, never)] };
}
