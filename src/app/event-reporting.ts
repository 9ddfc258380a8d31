import { FlagFeature, httpSink, withTracking, withVisitorId } from 'ngx-flagline';

/** Tells the flag server who saw what and who ordered. Guests get an id, so that they count too. */
export function reportEventsTo(server: string): FlagFeature[] {
  // Sent sooner than a real shop would, so that a click shows in the results at once.
  const sink = httpSink(new URL('/events', server).href, { interval: 500 });
  return [withVisitorId(), withTracking(sink)];
}
