import { LiveFlags } from '../serving/live-flags';
import { Tallies, Tally } from './tally';

export interface Readings {
  readonly live: LiveFlags;
  readonly tallies: Tallies;
  readonly openStreams: number;
  readonly isWritable: boolean;
}

/** The server's figures in Prometheus's text format. The library is loaded at the first scrape. */
export async function metricsResponse(readings: Readings): Promise<Response> {
  const { live, tallies, openStreams, isWritable } = readings;
  const { Counter, Gauge, Registry } = (await import('prom-client')).default;
  const registers = [new Registry()];
  const gauge = (name: string, help: string, value: number): void =>
    new Gauge({ name, help, registers }).set(value);
  const counter = (name: string, help: string, label: string, tally: Tally): void => {
    const metric = new Counter({ name, help, labelNames: [label], registers });
    tally.forEach((count, value) => metric.labels(value).inc(count));
  };

  counter(
    'flagline_evaluation_requests_total',
    'Evaluation requests that were answered.',
    'environment',
    tallies.evaluationsByEnvironment,
  );
  counter('flagline_writes_total', 'Changes that were stored.', 'who', tallies.writesByToken);
  counter(
    'flagline_refusals_total',
    'Refused writes and sign-ins.',
    'status',
    tallies.refusalsByStatus,
  );
  counter(
    'flagline_notifications_total',
    'Tries to post a change: delivered, retried or dropped.',
    'outcome',
    tallies.noticesByOutcome,
  );
  counter(
    'flagline_events_total',
    'Posted events: accepted or refused.',
    'outcome',
    tallies.eventsByOutcome,
  );
  counter(
    'flagline_event_batches_put_off_total',
    'Batches of events whose sender was told to try again: rate or unavailable.',
    'cause',
    tallies.putOffBatchesByCause,
  );
  gauge('flagline_open_streams', 'Event streams that are open.', openStreams);
  gauge('flagline_store_up', '1 if the latest flags are being served.', live.trouble ? 0 : 1);
  gauge('flagline_store_writable', '1 unless a write would fail.', isWritable ? 1 : 0);

  const byEnvironment = (name: string, help: string): InstanceType<typeof Gauge> =>
    new Gauge({ name, help, labelNames: ['environment'], registers });
  const sizes = byEnvironment('flagline_flags', 'Flags being served.');
  const errors = byEnvironment('flagline_flag_errors', 'Errors in the flag file.');
  live.served?.byEnvironment.forEach(({ flags: { entries, problems } }, name) => {
    sizes.labels(name).set(entries.size);
    errors.labels(name).set(problems.filter(({ severity }) => severity === 'error').length);
  });

  const [registry] = registers;
  const headers = { 'Content-Type': registry.contentType, 'Cache-Control': 'no-store' };
  return new Response(await registry.metrics(), { headers });
}
