import {
  asObject,
  asText,
  DUPLICATE,
  fail,
  Fields,
  FlagError,
  mustBe,
  Path,
  quote,
  Reading,
  UNSUPPORTED_RULE,
} from 'ngx-flagline/internal/core';
import { asScalar, optional, required } from './fields';

/** A feature or a segment as the file has it, and where. */
export interface Item {
  readonly fields: Fields;
  readonly path: Path;
}

/** Features by name and segments by id. */
export interface State {
  readonly features: Map<string, Item>;
  readonly segments: Map<string, Item>;
}

/** The state that an SDK would hold after this answer: a full one, or a series of delta events. */
export function readState(reading: Reading, answer: Fields): State {
  const state: State = { features: new Map(), segments: new Map() };
  const { features, segments } = state;

  function within(path: Path, value: unknown, read: (item: Item) => void): void {
    reading.attempt('error', path, () => read({ fields: asObject(value), path }));
  }

  function each({ fields, path }: Item, name: string, read: (item: Item) => void): void {
    const list = optional(fields, name, (it) => (Array.isArray(it) ? it : mustBe('a list')));
    list?.forEach((value, index) => within([...path, name, index], value, read));
  }

  function putFeature(item: Item): void {
    features.set(required(item.fields, 'name', asText), item);
  }

  function putSegment(item: Item): void {
    segments.set(required(item.fields, 'id', asScalar), item);
  }

  function hydrate(item: Item): void {
    features.clear();
    segments.clear();
    each(item, 'features', (feature) => {
      const count = features.size;
      putFeature(feature);
      if (features.size > count) return;
      const error = new FlagError(DUPLICATE, 'duplicate name; as in Unleash, the last one wins');
      reading.report('warning', feature.path, error, feature.fields['name'] as string);
    });
    each(item, 'segments', putSegment);
  }

  function apply(event: Item): void {
    const { fields, path } = event;
    const type = required(fields, 'type', asText);
    switch (type) {
      case 'hydration':
        return hydrate(event);
      case 'feature-updated':
        return within([...path, 'feature'], fields['feature'], putFeature);
      case 'segment-updated':
        return within([...path, 'segment'], fields['segment'], putSegment);
      case 'feature-removed':
        features.delete(required(fields, 'featureName', asText));
        return;
      case 'segment-removed':
        segments.delete(required(fields, 'segmentId', asScalar));
        return;
      default:
        fail(UNSUPPORTED_RULE, `unknown event type ${quote(type)}`);
    }
  }

  within([], answer, (root) =>
    Array.isArray(answer['events']) ? each(root, 'events', apply) : hydrate(root),
  );
  return state;
}
