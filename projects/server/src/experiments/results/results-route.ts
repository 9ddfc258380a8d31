import { Refusal } from '../../editing/refusal';
import { AdminRoute, askedEnvironment, KEY } from '../../http/admin-scope';
import { LiveFlags } from '../../serving/live-flags';
import { ResultReader } from './result-reader';
import { isGuarded } from './trial';

interface ResultsParts {
  readonly live: LiveFlags;
  readonly reader: ResultReader;
  readonly databaseName: string;
  /** Why no guard can switch a flag off in an environment, if none can. */
  whyPowerless(environment: string): string | undefined;
}

export function addResultsRoute(route: AdminRoute, parts: ResultsParts): void {
  const { live, reader, databaseName, whyPowerless } = parts;
  route('GET', `/api/results/${KEY}`, async (c) => {
    const id = { environment: askedEnvironment(c, live).toLowerCase(), key: c.req.param('key')! };
    const measured = await reader.read(id).catch((error: Error) => {
      if (error instanceof Refusal) throw error;
      throw new Refusal(503, `No results can be read from ${databaseName}: ${error.message}`);
    });
    if (!measured) throw reader.noExperiment(id);
    const { results } = measured;
    const why = isGuarded(measured) && whyPowerless(id.environment);
    if (!why) return c.json(results);
    const message = `No guard can switch this flag off, because ${why}`;
    const warnings = [{ kind: 'cannot-roll-back', message }, ...results.warnings];
    return c.json({ ...results, warnings });
  });
}
