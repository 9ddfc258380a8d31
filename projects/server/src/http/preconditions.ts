import { Refusal } from '../editing/refusal';
import { flagTag } from './flag-listing';
import { listsTag, RequestContext } from './scope';

/** `If-Match` takes the flag's own tag, or the whole file's. */
export function checkPreconditions(
  { req }: RequestContext,
  definition: unknown,
  fileRevision: string,
  kind: 'flag' | 'segment' | 'experiment' = 'flag',
): void {
  const ownTags = definition === undefined ? [] : ['*', flagTag(definition)];
  const [match, noneMatch] = [req.header('If-Match'), req.header('If-None-Match')];
  if (match !== undefined && !listsTag(match, fileRevision, ...ownTags)) {
    throw new Refusal(
      412,
      `The ${kind} has changed since you read it. Read it again, and redo your change.`,
    );
  }
  if (noneMatch !== undefined && listsTag(noneMatch, ...ownTags))
    throw new Refusal(
      412,
      `${kind === 'experiment' ? 'An' : 'A'} ${kind} with this key exists. Use another key.`,
    );
}
