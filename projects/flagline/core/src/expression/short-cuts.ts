import { simpleUserAttribute } from '../context/look-up';
import { isLarge, isSame } from './numbers';
import { Term } from './scope';
import { isConstant, user } from './terms';

// Quick ways for what most rules do. Each gives the same result as `longWay`.

/** `owner.name`, which is quick for the user's attributes. */
export function quickMember(owner: Term, name: string, longWay: Term): Term {
  if (owner !== user) return longWay;
  return (scope) => simpleUserAttribute(scope.context, name) ?? longWay(scope);
}

/** `owner.name(…values)`, which takes constant time for `['a', 'b'].includes(…)`. */
export function quickCall(owner: Term, name: string, values: readonly Term[], longWay: Term): Term {
  const items = isConstant(owner) && owner.value;
  const isLookUp = Array.isArray(items) && name === 'includes' && values.length === 1;
  return isLookUp && !items.some(isLarge) ? isOneOf(new Set(items), values[0]) : longWay;
}

function isOneOf(listed: ReadonlySet<unknown>, wanted: Term): Term {
  return (scope) => {
    const value = wanted(scope);
    // A large number also equals its text, which a set cannot see.
    return isLarge(value) ? [...listed].some((item) => isSame(item, value)) : listed.has(value);
  };
}
