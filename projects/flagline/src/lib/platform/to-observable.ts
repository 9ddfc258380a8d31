import { isObservable, Observable } from 'rxjs';

/** A value, a promise of one or an observable of them. A plain value arrives at once. */
export function toObservable<T>(given: T | PromiseLike<T> | Observable<T>): Observable<T> {
  if (isObservable(given)) return given as Observable<T>;
  return new Observable((subscriber) => {
    const give = (value: T): void => {
      subscriber.next(value);
      subscriber.complete();
    };
    if (typeof (given as PromiseLike<T> | null)?.then !== 'function') give(given as T);
    else (given as PromiseLike<T>).then(give, (error) => subscriber.error(error));
  });
}
