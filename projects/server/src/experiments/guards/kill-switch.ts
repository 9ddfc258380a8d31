import {
  confineSwitch,
  editFlag,
  layoutOf,
  patchFlag,
  unchanged,
} from 'ngx-flagline/internal/flag-file';
import { isDeepStrictEqual } from 'node:util';
import { Caller } from '../../access/roles';
import { FlagEditor } from '../../editing/flag-editor';
import { LiveFlags } from '../../serving/live-flags';
import { ExperimentId } from '../database/event-database';
import { Trial, trialOf } from '../results/trial';

const GUARD: Caller = { name: 'guard', role: { name: 'kill-switch' } };

/** Switches a flag off in one environment, on a guard's word. */
export class KillSwitch {
  constructor(
    private readonly live: LiveFlags,
    private readonly editor: FlagEditor | undefined,
  ) {}

  /** Why it cannot work in an environment, with the remedy. */
  whyPowerless(environment: string): string | undefined {
    const { live, editor } = this;
    if (!editor) return 'a server with no tokens changes no flags. Give it a token.';
    const why = live.served && editor.whyReadOnly(live.served, environment);
    return why && `the flags are read-only: ${why}`;
  }

  /** False if the flag is off already, or no longer as it was when it was `judged`. */
  async throwFor(id: ExperimentId, judged: Trial, reason: string): Promise<boolean> {
    const { key } = id;
    const { environments } = this.live;
    const environment = environments.find((name) => name.toLowerCase() === id.environment)!;
    // The store takes a write only on the revision that it was made from, so one instance wins.
    const { edit } = await this.editor!.edit({
      caller: GUARD,
      environment,
      reason,
      make({ file }) {
        if (!isStill(judged, trialOf(file, id))) return unchanged(file);
        const layout = layoutOf(file, environment)!;
        const target = { environment, isAlone: layout.environment === undefined };
        const off = patchFlag(layout.flags.get(key)!.definition, { enabled: false }, target);
        return editFlag(file, environment, key, off);
      },
      confine: (effects) => confineSwitch(effects, environment, environments[0]),
    });
    return edit.after !== edit.before;
  }
}

function isStill(judged: Trial, now: Trial | undefined): boolean {
  return (
    !!now?.isOn &&
    now.split.signature === judged.split.signature &&
    isDeepStrictEqual(now.experiment, judged.experiment)
  );
}
