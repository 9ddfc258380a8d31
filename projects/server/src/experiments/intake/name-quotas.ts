import { quote } from 'ngx-flagline/internal/core';
import { Conversion, EventDatabase } from '../database/event-database';
import { unavailable } from './unavailable';
import { refuse } from './read-event';

/** The most distinct names. Senders with no token stop far short, and so cannot use up the rest. */
interface Quota {
  readonly conversions: number;
  readonly fields: number;
  readonly results: number;
}

const WITHOUT_TOKEN: Quota = { conversions: 200, fields: 20, results: 20 };
const WITH_TOKEN: Quota = { conversions: 5000, fields: 500, results: 500 };

/** The conversions that are kept, each with the names of its numbers. */
export type KeptConversions = Map<string, Set<string>>;

/** The names in one environment's events: those that were in the database, and those taken since. */
export class KeptNames {
  private keptConversions?: Promise<KeptConversions>;
  private readonly keptResults = new Map<string, Promise<Set<string>>>();

  constructor(
    private readonly database: EventDatabase,
    private readonly environment: string,
  ) {}

  conversions(): Promise<KeptConversions> {
    return (this.keptConversions ??= this.read(
      this.database.conversionNames(this.environment),
      () => (this.keptConversions = undefined),
    ).then((kept) => new Map(Array.from(kept, ([name, fields]) => [name, new Set(fields)]))));
  }

  results(key: string): Promise<Set<string>> {
    const results =
      this.keptResults.get(key) ??
      this.read(this.database.reads(this.environment, 0, key), () =>
        this.keptResults.delete(key),
      ).then((days) => new Set(days.map(({ result }) => result)));
    this.keptResults.set(key, results);
    return results;
  }

  private read<T>(call: Promise<T>, forget: () => void): Promise<T> {
    call.catch(forget);
    return call.catch(unavailable);
  }
}

/** Counts a result that the flag file does not have. Throws `BadEvent` if there is no room. */
export function admitResult(kept: Set<string>, result: string, hasToken: boolean): void {
  const { results } = hasToken ? WITH_TOKEN : WITHOUT_TOKEN;
  if (!kept.has(result) && kept.size >= results)
    refuse(
      `The flag has no result ${quote(result)}, and has reached the limit of ${results} results. Send the variant or value that the flag file gives.`,
    );
  kept.add(result);
}

/** Counts a conversion's names, and gives what to store. Throws `BadEvent` if there is no room. */
export function admitConversion(
  kept: KeptConversions,
  conversion: Conversion,
  declared: ReadonlySet<string>,
  hasToken: boolean,
): Conversion {
  const quota = hasToken ? WITH_TOKEN : WITHOUT_TOKEN;
  const { name, numbers } = conversion;
  if (!kept.has(name) && !declared.has(name) && kept.size >= quota.conversions)
    refuse(
      `${quote(name)} is over the limit of ${quota.conversions} names of conversions. Use one that is known, or name it in an experiment.`,
    );
  const fields = kept.get(name) ?? new Set();
  const fresh = Object.keys(numbers).filter((field) => !fields.has(field));
  const surplus = fresh
    .filter((field) => !declared.has(`${name}.${field}`))
    .slice(Math.max(0, quota.fields - fields.size));
  // Refusing one that an experiment counts would let a forger silence it by filling its fields.
  if (surplus.length && !declared.has(name))
    refuse(
      `${quote(surplus[0])} is over the limit of ${quota.fields} names of numbers in ${quote(name)}. Leave it out, or name it in an experiment.`,
    );
  for (const field of fresh) if (!surplus.includes(field)) fields.add(field);
  kept.set(name, fields);
  if (!surplus.length) return conversion;
  const fitting = Object.entries(numbers).filter(([field]) => fields.has(field));
  return { ...conversion, numbers: Object.fromEntries(fitting) };
}
