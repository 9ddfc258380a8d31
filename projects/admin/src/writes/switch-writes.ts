import { inject, Injectable } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { Change, Effects, Stored } from '../api/replies';
import { ApiError } from '../api/request';
import { blocksOf, isSameButForSwitches } from '../definition/definition';
import { unlessEmpty } from '../definition/json';
import { Notices } from '../shell/notices';
import { Draft, Drafts, hasBrokenJson } from './drafts';
import { FlagWrites } from './flag-writes';
import { WriteRunner } from './write-runner';

const OFF = { enabled: false };

/** Switching on is reviewed if anyone may gain by it. Switching off waits for nothing. */
@Injectable()
export class SwitchWrites {
  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  private readonly drafts = inject(Drafts);
  private readonly notices = inject(Notices);
  private readonly runner = inject(WriteRunner);
  private readonly flagWrites = inject(FlagWrites);

  async switchOn(seen: Stored): Promise<boolean> {
    const target = this.live.target();
    const [{ key }, { environment }] = [seen, target];
    const draft = this.drafts.get(environment, key);
    if (hasBrokenJson(draft)) {
      this.notices.fail(
        `${key} stays off, as its unsaved JSON does not parse. Mend it, or discard it.`,
      );
      return false;
    }
    if (draft) return this.saveSwitchedOn(draft);
    return this.runner.run(key, async () => {
      const stored = await this.runner.writeReviewed(
        { method: 'PATCH', seen, environment, body: { enabled: true } },
        { title: `Switch ${key} on in ${environment}?`, action: 'Switch on' },
        ({ changes }) => changes.some(({ widens }) => widens),
      );
      if (!stored) return undefined;
      this.drafts.follow(target, seen, stored);
      return `${key} is switched on in ${environment}.`;
    });
  }

  switchOff(seen: Stored, reason: string): Promise<boolean> {
    const environment = this.live.environment();
    return this.runner.runAtOnce(seen.key, async () => {
      const { changes } = await this.patch(seen, environment, OFF, reason);
      return describeSwitchingOff(seen.key, environment, changes);
    });
  }

  switchOffEverywhere({ key }: Stored, reason: string): Promise<boolean> {
    return this.runner.runAtOnce(key, async () => {
      const changes = await (this.live.target().mapPerEnvironment
        ? this.switchOffEachMap(key, reason)
        : this.switchOffEachBlock(key, reason));
      return describeSwitchingOff(key, 'every environment', changes);
    });
  }

  /** The switch may be in the list, from where a refusal in the editor cannot be seen. */
  private async saveSwitchedOn(draft: Draft): Promise<boolean> {
    const [{ key }, environment] = [draft.base, this.live.environment()];
    const isStored = await this.flagWrites.saveSwitchedOn(draft);
    const kept = this.drafts.get(environment, key);
    if (kept !== draft && kept?.refusal)
      this.notices.fail(
        `${key} stays off, as its unsaved changes were refused. Open it to see why.`,
      );
    return isStored;
  }

  private async switchOffEachBlock(key: string, reason: string): Promise<readonly Change[]> {
    // The page may not have heard yet of a block that was just switched on.
    const seen = await this.api.read(key, this.live.environment());
    const switched = blocksOf(seen.definition).filter(([, block]) => 'enabled' in block);
    const environments = unlessEmpty(Object.fromEntries(switched.map(([name]) => [name, OFF])));
    return (await this.patch(seen, undefined, { ...OFF, environments }, reason)).changes;
  }

  /** A map that refuses does not keep the others on. */
  private async switchOffEachMap(key: string, reason: string): Promise<readonly Change[]> {
    const changes: Change[] = [];
    const failures: string[] = [];
    for (const environment of this.live.listing()!.environments) {
      try {
        const seen = await this.api.read(key, environment);
        if (seen.etag) changes.push(...(await this.patch(seen, environment, OFF, reason)).changes);
      } catch (error) {
        failures.push(`${key} was not switched off in ${environment}: ${(error as Error).message}`);
      }
    }
    if (failures.length) throw new ApiError(0, failures.join(' '));
    return changes;
  }

  private async patch(
    seen: Stored,
    environment: string | undefined,
    body: object,
    reason: string,
  ): Promise<Effects> {
    const target = { ...this.live.target(), environment: environment?.toLowerCase() ?? '' };
    const stored = await this.api.write(
      { method: 'PATCH', seen, isUnconditional: true, environment, body },
      reason.trim(),
    );
    // Anything more is someone else's change, which a draft must still meet as a conflict.
    if (isSameButForSwitches(seen.definition, stored.definition))
      this.drafts.follow(target, seen, stored);
    return stored;
  }
}

/** A flag that requires this one to be off may have come on. */
function describeSwitchingOff(key: string, where: string, changes: readonly Change[]): string {
  const widenings = changes.filter((change) => change.widens && change.key !== key);
  return [
    `${key} is switched off in ${where}.`,
    ...widenings.slice(0, 3).map(({ summary }) => summary),
  ].join(' ');
}
