import { quote } from 'ngx-flagline/internal/core';
import {
  definitionOf,
  Experiment,
  experimentProblems,
  FlagFile,
  Results,
  ResultWarning,
} from 'ngx-flagline/internal/flag-file';
import { Refusal } from '../../editing/refusal';
import { servedBy } from '../../http/scope';
import { LiveFlags } from '../../serving/live-flags';
import { EventDatabase, ExperimentId } from '../database/event-database';
import { measure } from './measure';
import { Running, Runs } from './runs';
import { SharedTurns } from './shared-turns';
import { fileFor, nameOf, Trial, trialOf } from './trial';

/** Results, with what they were measured for. */
export interface Measured extends Running {
  readonly results: Results;
}

/** Gives each experiment's results, never older than the events that came before the question. */
export class ResultReader {
  private readonly turns = new SharedTurns<Measured | undefined>();

  constructor(
    private readonly live: LiveFlags,
    private readonly database: EventDatabase,
    private readonly runs: Runs,
  ) {}

  /** Undefined if the flag has no split. */
  async read(id: ExperimentId): Promise<Measured | undefined> {
    if (!trialOf(this.file(id), id)) return undefined;
    return this.turns.take(nameOf(id), async () => {
      const running = await this.runs.current(id);
      if (!running) return undefined;
      const { split, experiment } = running;
      const usable = experiment && split.weights.has(experiment.control) ? experiment : undefined;
      const results = await measure(this.database, id, running, usable ?? armsOnly(running));
      const warnings = usable ? [] : entryWarnings(this.file(id), id);
      return { ...running, results: { ...results, warnings: [...warnings, ...results.warnings] } };
    });
  }

  noExperiment(id: ExperimentId): Refusal {
    const { environment, key } = id;
    const file = this.file(id);
    const why =
      file.format !== 'native'
        ? `the file is in the format ${file.format}. Experiments need Flagline's own.`
        : definitionOf(file, environment, key) === undefined
          ? 'there is no such flag. Check the key.'
          : `it has no valid split in ${environment}. Give it "variants", and a rule such as { "split": { "off": 50, "on": 50 } }.`;
    return new Refusal(404, `${quote(key)} is no experiment, because ${why}`);
  }

  private file({ environment }: ExperimentId): FlagFile {
    return fileFor(servedBy(this.live), environment);
  }
}

function armsOnly({ split }: Trial): Experiment {
  const [control] = split.weights.keys();
  return { control, goals: [], guards: [], rollback: false, requireToken: false };
}

/** Why a flag that has an entry has no metrics. */
function entryWarnings(file: FlagFile, { key }: ExperimentId): ResultWarning[] {
  return experimentProblems(file)
    .filter(({ path }) => (path[file.section.length + 1] ?? key) === key)
    .map(({ message }) => ({ kind: 'bad-entry', message }));
}
