import { Observable, retry } from 'rxjs';

const RECONNECT_DELAY = 2000;

/** Emits true on connecting and at each change of the flags, and false on losing the server. */
export function serverChanges(): Observable<boolean> {
  return new Observable<boolean>((subscriber) => {
    const stream = new EventSource('../ofrep/v1/events');
    stream.onopen = stream.onmessage = () => subscriber.next(true);
    // A browser gives up for good after a proxy's 502, so reconnecting is done here.
    stream.onerror = (error) => {
      subscriber.next(false);
      subscriber.error(error);
    };
    return () => stream.close();
  }).pipe(retry({ delay: RECONNECT_DELAY }));
}
