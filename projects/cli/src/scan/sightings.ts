import { Place } from './place';
import { isOpaque, memberOf, UNKNOWN, Value, Values } from './values/value';

/** An expression that is passed to something. */
export interface Argument {
  readonly values: Values;
  readonly place: Place;
}

/** What a scan has seen in the code, before it is compared with the flag file. */
export class Sightings {
  readonly keys: { readonly key: string; readonly place: Place }[] = [];
  /** Where a flag is read, but its key is not known before the code runs. */
  readonly dynamic: Place[] = [];
  /** Where uses may have been missed. */
  readonly gaps: { readonly cause: string; readonly place: Place }[] = [];

  /** Notes a call, if what is called takes a flag. */
  addCall(
    callee: Values,
    argumentAt: (index: number) => Argument | undefined,
    method?: { readonly name: string; readonly receiver: Values },
  ): void {
    const takes = callee.find(({ api }) => api?.takes)?.api?.takes;
    // Only this name is rare enough to suspect the service behind an object of unknown origin.
    const isSuspect =
      !takes &&
      method?.name.startsWith('isFeatureEnabled') &&
      isOpaque(callee) &&
      method.receiver.includes(UNKNOWN[0]);
    if (!takes && !isSuspect) return;
    const argument = argumentAt(takes === 'token' ? 1 : 0);
    if (!argument) return;
    const { values, place } = argument;
    if (isSuspect) this.dynamic.push(place);
    else if (takes === 'key') values.forEach((value) => this.addKey(value.text, value, place));
    else
      this.addCondition({ place, values: takes === 'token' ? memberOf(values, 'flag') : values });
  }

  addCondition({ values, place }: Argument): void {
    const parts = new Set(values);
    for (const part of parts) {
      const inner = part.items?.().flat() ?? part.member?.('any');
      if (inner?.includes(part)) this.dynamic.push(place);
      if (inner) inner.forEach((each) => parts.add(each));
      else this.addKey(part.text?.replace(/^!+/, ''), part, place);
    }
  }

  addGap(cause: string, place: Place): void {
    this.gaps.push({ cause, place });
  }

  private addKey(key: string | undefined, { origin }: Value, place: Place): void {
    const isWrittenHere =
      origin?.source === place.source && origin.offset >= place.offset && origin.offset < place.end;
    if (key === undefined) this.dynamic.push(place);
    else this.keys.push({ key, place: isWrittenHere ? origin : place });
  }
}
