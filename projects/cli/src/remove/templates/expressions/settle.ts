import { Syntax } from '../../../scan/templates/syntax';
import { partOf } from '../../facts/expressions';
import { Fact, truthOf, valueFact } from '../../facts/fact';
import { factsOf } from '../../facts/known';
import { COMPARISONS } from '../../facts/operations';
import { readFact } from '../../facts/reads';
import { isReplaced } from '../../facts/writes';
import { Local } from '../tree/part';
import { bare, bareName, child, isCall, isMemberRead, nameOfKind } from '../tree/syntax';
import { directiveValue, inputOf, verdictAt } from './flag-inputs';
import { constantAt, isExact, localAt, memberAt, Site, valuesAt } from './members';
import { flagMethodAt, givesBoolean, isHarmless } from './traits';

/** What the flag settles of an expression, if dropping the expression loses no side effect. */
export function factAt(site: Site, wrapped: Syntax): Fact | undefined {
  const node = bare(wrapped);
  if (isMemberRead(node)) return memberFact(site, node);
  if (isCall(node)) return callFact(site, node);
  switch (nameOfKind(node)) {
    case 'Pipe':
      return pipeFact(site, node);
    case 'Binary':
      return binaryFact(site, node);
    case 'KeyedRead': {
      const [whole, key] = [factAt(site, node.receiver), constantAt(site, child(node, 'key'))];
      return whole && key && partOf(site.project, whole, String(key.value));
    }
    case 'PrefixNot': {
      const truth = truthAt(site, node.expression);
      return truth === undefined ? undefined : valueFact(!truth);
    }
    case 'Conditional': {
      const truth = truthAt(site, child(node, 'condition'));
      if (truth === undefined) return undefined;
      return operandFact(site, child(node, truth ? 'trueExp' : 'falseExp'));
    }
    default:
      return undefined;
  }
}

export function truthAt(site: Site, node: Syntax): boolean | undefined {
  return truthOf(factAt(site, node));
}

/** A literal counts as known only where the flag has chosen it, or is compared with it. */
function operandFact(site: Site, node: Syntax): Fact | undefined {
  const isLiteral = nameOfKind(bare(node)) === 'LiteralPrimitive';
  return isLiteral ? valueFact(bare(node).value) : factAt(site, node);
}

/** The value of one side of a comparison. */
export function comparedAt(site: Site, node: Syntax): { readonly value: unknown } | undefined {
  const fact = factAt(site, node);
  return fact?.kind === 'value' ? fact : constantAt(site, node);
}

function memberFact(site: Site, node: Syntax): Fact | undefined {
  const { project } = site;
  const local = localAt(site, bareName(node));
  if (local) return localFact({ ...site, part: local.part }, local);
  const whole = factAt(site, node.receiver);
  const isSafe = nameOfKind(node) === 'SafePropertyRead';
  if (whole?.kind === 'value' && whole.value == null) return isSafe ? valueFact(null) : undefined;
  if (whole) return partOf(project, whole, node.name);
  const member = memberAt(site, node);
  const fact = member && factsOf(project).declaration(member);
  if (!fact || nameOfKind(node.receiver).endsWith('Receiver')) return fact;
  return isSurelyThere(site, node) && !isReplaced(project, member) ? fact : undefined;
}

/** Whether getting to the owner of a member changes nothing, and meets no `?.`. */
function isSurelyThere(site: Site, member: Syntax): boolean {
  for (let link = member; link.receiver; link = bare(link.receiver))
    if (nameOfKind(link).startsWith('Safe')) return false;
  return isHarmless(site, member.receiver);
}

function localFact(site: Site, { kind, syntax, part }: Local): Fact | undefined {
  if (kind === 'let') return factAt(site, syntax.value);
  if (kind !== 'variable') return undefined;
  if (part.kind === 'IfBlockBranch') return factAt(site, part.syntax.expression);
  const field = String(syntax.value) || '$implicit';
  const condition = inputOf(part, 'ngIf');
  if (typeof condition === 'object' && /^(ngIf|\$implicit)$/.test(field))
    return factAt(site, condition);
  return field === '$implicit' ? directiveValue(site) : undefined;
}

function callFact(site: Site, call: Syntax): Fact | undefined {
  const [first, second] = call.args;
  if (bareName(call.receiver) === '$any') return first && factAt(site, first);
  const areHarmless = (): boolean => call.args.every((each) => isHarmless(site, each));
  const method = first && flagMethodAt(site, call);
  if (!method) {
    const called = factAt(site, call.receiver);
    const isCallable = called?.kind === 'signal' || called?.kind === 'function';
    return isCallable && areHarmless() ? called.of : undefined;
  }
  const constant = second && constantAt(site, second);
  const fallback = constant && { like: constant.value };
  const fact = readFact(site.project.outcome, method, valuesAt(site, first), fallback);
  // Flagline's service is provided in the root, so a `?.` after it changes nothing.
  const isSure = fact && isExact(site, first) && areHarmless() && isHarmless(site, call.receiver);
  return isSure ? fact : undefined;
}

function pipeFact(site: Site, pipe: Syntax): Fact | undefined {
  if (pipe.name === 'featureFlag') {
    const verdict = verdictAt(site, pipe.exp);
    return verdict === undefined ? undefined : valueFact(verdict);
  }
  const source = pipe.name === 'async' ? factAt(site, pipe.exp) : undefined;
  return source?.kind === 'observable' || source?.kind === 'promise' ? source.of : undefined;
}

function binaryFact(site: Site, node: Syntax): Fact | undefined {
  const operator = node['operation'] as string;
  const [left, right] = [child(node, 'left'), child(node, 'right')];
  const first = factAt(site, left);
  if (operator === '??') {
    if (first?.kind !== 'value') return truthOf(first) ? first : undefined;
    return first.value == null ? operandFact(site, right) : first;
  }
  if (operator === '&&' || operator === '||') {
    const settling = operator === '||';
    if (truthOf(first) !== undefined)
      return truthOf(first) === settling ? first : operandFact(site, right);
    const second = factAt(site, right);
    if (truthOf(second) !== settling || !isHarmless(site, left)) return undefined;
    const isSame =
      second?.kind === 'value' && second.value === settling && givesBoolean(site, left);
    return isSame ? second : { kind: 'truthiness', isTruthy: settling };
  }
  if (!Object.hasOwn(COMPARISONS, operator) || !(first ?? factAt(site, right))) return undefined;
  const sides = [first?.kind === 'value' ? first : constantAt(site, left), comparedAt(site, right)];
  if (!sides.every((each) => each && Object(each.value) !== each.value)) return undefined;
  return valueFact(COMPARISONS[operator](sides[0]!.value as number, sides[1]!.value as number));
}
