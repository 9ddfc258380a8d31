import { Change, describeEditOf } from 'ngx-flagline/internal/flag-file';
import { FlagEditor } from './editing/flag-editor';
import { inWords, writeNotice } from './reporting/notice';
import { Notifier, NotifyTarget } from './reporting/notifier';
import { Tallies } from './reporting/tally';
import { LiveFlags } from './serving/live-flags';
import { recordOutsideEdits } from './serving/outside-edits';
import { WriteHealth } from './serving/write-health';
import { FlagChange } from './stores/store';

/** The parts that only a server with tokens has. */
interface Administration {
  readonly editor: FlagEditor;
  readonly health: WriteHealth;
  close(): Promise<void>;
}

export function startAdministration(
  live: LiveFlags,
  tallies: Tallies,
  notify: NotifyTarget | undefined,
  onHealthChange: () => void,
): Administration {
  const notifier = notify && new Notifier(notify, live.log, tallies.noticesByOutcome);
  const health = new WriteHealth(live, onHealthChange);

  function stored(entries: readonly FlagChange[], changes: readonly Change[]): void {
    if (!entries.length) return;
    tallies.writesByToken.add(entries[0].who);
    live.log(inWords(entries, changes).join(' '));
    notifier?.send(writeNotice(entries, changes));
  }

  const editor = new FlagEditor(live, { stored, failed: () => void health.check() });
  const outsideEdits = recordOutsideEdits(live, (entries, before, after) => {
    const keys = entries.map(({ key }) => key);
    stored(entries, describeEditOf(keys, before, after, live.environments));
  });
  return {
    editor,
    health,
    async close() {
      await editor.idle();
      await outsideEdits.idle();
      await Promise.all([health.close(), notifier?.close()]);
    },
  };
}
