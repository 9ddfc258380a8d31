import {
  FlagFeature,
  httpSink,
  withErrorTracking,
  withTracking,
  withVisitorId,
} from 'ngx-flagline';

/** Tells the flag server of exposures, orders and errors. Guests get an id, so that they count too. */
export function reportEventsTo(server: string): FlagFeature[] {
  // Sent sooner than a real shop would, so that a click shows in the results at once.
  const sink = httpSink(new URL('/events', server).href, { interval: 500 });
  return [withVisitorId(), withTracking(sink), withErrorTracking()];
}
