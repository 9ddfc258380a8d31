import type { FlagExplanation } from 'ngx-flagline';
import type { InspectedApp, Snapshot } from '../inspected-app';

/** How a flag is changed. `any` is a flag whose type is not known. */
export type ValueKind = 'switch' | 'variant' | 'text' | 'number' | 'list' | 'object' | 'any';

/** All that a row shows of one flag. */
export interface FlagView extends FlagExplanation {
  readonly kind: ValueKind;
  readonly variants: readonly string[];
  readonly description: string;
  readonly hasOverride: boolean;
  readonly isLocked: boolean;
}

export function viewOf(key: string, snapshot: Snapshot, app: InspectedApp): FlagView {
  const explanation = app.explain(snapshot, key);
  const variants = [...(app.variantsOf(key, snapshot)?.keys() ?? [])];
  // An override is judged by the type of the value that it hides.
  const below = snapshot.layers.filter(({ name }) => name !== 'override');
  const { value } = explanation;
  const typical =
    app.takeSnapshot(below, snapshot.context, snapshot.now).evaluate(key).value ??
    (typeof value === 'boolean' ? value : null);
  return {
    ...explanation,
    kind: variants.length ? 'variant' : kindOf(typical),
    variants,
    description: descriptionOf(key, snapshot),
    hasOverride: app.overrides.entries().has(key),
    isLocked: !app.overrides.isAllowed(key),
  };
}

export function descriptionOf(key: string, { layers }: Snapshot): string {
  const written = layers.map(({ flags }) => flags.entries.get(key)?.info?.description);
  // A released app does not check that a description is text.
  return written.find((text) => text && typeof text === 'string') ?? '';
}

export function kindOf(value: unknown): ValueKind {
  if (value == null) return 'any';
  if (typeof value === 'boolean') return 'switch';
  if (typeof value === 'string') return 'text';
  if (typeof value === 'number') return 'number';
  return Array.isArray(value) ? 'list' : 'object';
}

/** The reason in OpenFeature's word, with the rule (counted from 1) or prerequisite behind it. */
export function reasonOf({ reason, rule, unmet }: FlagView): string {
  if (unmet !== undefined) return `${reason}, requires ${unmet}`;
  return rule === undefined ? reason : `${reason}, rule ${rule + 1}`;
}
