import { FlagContext, FlagDocument, FlagTable } from 'ngx-flagline/internal/core';
import { catchError, EMPTY, map, Observable, of } from 'rxjs';
import { toError } from '../messages';
import { FeatureFlagOptions } from '../options';
import { toObservable } from '../platform/to-observable';
import { Layer } from '../state/snapshot';
import { Supplier } from '../state/supplier';
import { BuiltInSource } from './built-in-source';
import { logProblems, ReadDocument } from './read-document';
import { urlSource } from './url-source';

/** The `source` option as a list of functions. */
export function sourcesOf(option: FeatureFlagOptions['source']): BuiltInSource[] {
  // An empty URL, as an environment file may hold, would fetch the app's own page.
  const given = [option].flat().filter((each) => !!each);
  return given.map((each) => (typeof each === 'string' ? urlSource(each) : each!));
}

/** Has `source` give compiled flags, and its failures as values. */
export function toSupplier(source: BuiltInSource, position: number, read: ReadDocument): Supplier {
  const name = source.label ?? `source ${position + 1}`;
  let previous: FlagTable | undefined;

  function compile(document: FlagDocument): FlagTable | Error {
    if (document instanceof Error) return document;
    try {
      const flags = read(document, name);
      logProblems(flags, previous);
      previous = flags;
      return flags;
    } catch (error) {
      return toError(error);
    }
  }

  function documents(context: FlagContext, isResuming: boolean): Observable<FlagDocument> {
    if (isResuming && !source.canResume) return EMPTY;
    try {
      return toObservable(
        isResuming ? source(context, true) : source(context),
      ) as Observable<FlagDocument>;
    } catch (error) {
      return failure(error);
    }
  }

  return {
    name,
    isShared: !!source.shared,
    call: (context, isResuming) =>
      documents(context, isResuming).pipe(catchError(failure), map(compile)),
  };
}

/** A failure that says nothing is reported as a source that gave no answer. */
function failure(thrown: unknown): Observable<Error> {
  return thrown == null ? EMPTY : of(toError(thrown));
}

export function readDefaults(
  defaults: FlagDocument | undefined,
  read: ReadDocument,
): Layer | Error {
  try {
    const flags = read(defaults ?? {}, 'defaults');
    logProblems(flags);
    return { name: 'defaults', flags };
  } catch (error) {
    return toError(error);
  }
}
