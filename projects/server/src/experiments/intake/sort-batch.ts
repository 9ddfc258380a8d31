import { quote } from 'ngx-flagline/internal/core';
import { ReadFile, splitOf } from 'ngx-flagline/internal/flag-file';
import { giveWay } from '../../serving/give-way';
import { Batch, Conversion, Exposure } from '../database/event-database';
import { declaredMetrics, declaredResults } from './declared-names';
import { admitConversion, admitResult, KeptConversions, KeptNames } from './name-quotas';
import { placeExposure } from './place-exposure';
import { BadEvent, readEvent, refuse } from './read-event';
import { keptSince } from './retention';

const EVENTS_AT_A_TIME = 100;

interface Setting extends ReadFile {
  readonly environment: string;
  readonly hasToken: boolean;
  readonly names: KeptNames;
  readonly keptDays: number;
}

interface Sorted {
  readonly batch: Batch;
  readonly refused: readonly { readonly index: number; readonly error: string }[];
}

/** Parts the events to store from those to refuse, with evaluations in between. */
export async function sortBatch(events: readonly unknown[], setting: Setting): Promise<Sorted> {
  const { file, flags, environment, hasToken, names, keptDays } = setting;
  const now = Date.now();
  const oldest = keptSince(keptDays, now);
  const exposures: Exposure[] = [];
  const conversions: Conversion[] = [];
  const refused: Sorted['refused'][number][] = [];
  let kept: KeptConversions | undefined;

  for (const [index, event] of events.entries()) {
    if (index && index % EVENTS_AT_A_TIME === 0) await giveWay();
    try {
      const sent = readEvent(event, oldest, now);
      if (sent.type === 'conversion') {
        kept ??= await names.conversions();
        conversions.push(admitConversion(kept, sent, declaredMetrics(file), hasToken));
        continue;
      }
      const { key, result } = sent;
      const flag = flags.entries.get(key);
      // A hidden flag looks exactly like one that does not exist.
      if (!flag || (flag.info?.serverOnly && !hasToken))
        refuse(`There is no flag ${quote(key)}. Check the key and the environment.`);
      if (!declaredResults(flag).has(result))
        admitResult(await names.results(key), result, hasToken);
      exposures.push(placeExposure(sent, splitOf(file, environment, key), now));
    } catch (error) {
      if (!(error instanceof BadEvent)) throw error;
      refused.push({ index, error: error.cause });
    }
  }
  return { batch: { environment, isTrusted: hasToken, exposures, conversions }, refused };
}
