import { inject, Injectable, signal } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { AuditEntry, StoredFlag } from '../api/replies';
import { ApiError } from '../api/request';
import { blockName, blockOf } from '../definition/definition';
import { rebase } from '../definition/rebase';
import { isSame, parseJson } from '../definition/json';
import { Notices } from '../shell/notices';
import { Draft, Drafts } from './drafts';

const CHANGED_MEANWHILE =
  'Someone else changed this flag first, so nothing was changed. Look at it as it is now, and try again.';

/** Every change that the page makes. Each says how it went, and none overwrites what was not seen. */
@Injectable()
export class FlagWrites {
  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  private readonly drafts = inject(Drafts);
  private readonly notices = inject(Notices);
  private readonly busyKeys = signal<readonly string[]>([]);

  /** While it is, other writes to the flag are dropped, so their controls must show as disabled. */
  isBusy(key: string): boolean {
    return this.busyKeys().includes(key);
  }

  /** Whether the kill switch goes into the environment's block, leaving the others alone. */
  switchesBlock({ definition }: StoredFlag): boolean {
    const { mapPerEnvironment, environments } = this.live.listing()!;
    const environment = this.live.environment();
    return (
      'enabled' in blockOf(definition, environment) ||
      (!mapPerEnvironment && environment !== environments[0])
    );
  }

  setEnabled(flag: StoredFlag, enabled: boolean): Promise<boolean> {
    const [listing, environment] = [this.live.listing()!, this.live.environment()];
    const isBlock = this.switchesBlock(flag);
    const patch = isBlock
      ? { environments: { [blockName(flag.definition, environment) ?? environment]: { enabled } } }
      : { enabled };
    const done = `${flag.key} is switched ${enabled ? 'on' : 'off'}${isBlock ? ` in ${environment}` : ''}.`;
    return this.run(flag.key, done, async () => {
      const base = (await this.api.write('PATCH', flag, environment, patch))!;
      // One's own switch is no conflict with one's own edit.
      const draft = this.drafts.get(listing, flag.key);
      if (draft && draft.base.etag === flag.etag && !hasBrokenJson(draft))
        this.drafts.set(listing, flag.key, {
          base,
          definition: rebase(flag.definition, draft.definition, base.definition),
        });
    });
  }

  save(draft: Draft): Promise<boolean> {
    const listing = this.live.listing()!;
    const { key } = draft.base;
    const current = (): Draft | undefined => this.drafts.get(listing, key);
    return this.run(
      key,
      `${key} is saved.`,
      async () => {
        const base = (await this.api.write(
          'PUT',
          draft.base,
          listing.environment,
          draft.definition,
        ))!;
        await this.live.refresh();
        // What was typed while the request was under way is a new edit.
        const later = current();
        this.drafts.set(
          listing,
          key,
          later && later !== draft
            ? { base, definition: later.definition, text: later.text }
            : undefined,
        );
      },
      (refusal, { problems }) =>
        this.drafts.set(listing, key, { ...(current() ?? draft), refusal, problems }),
    );
  }

  create(key: string, definition: unknown, onRefusal: (message: string) => void): Promise<boolean> {
    const write = (): Promise<unknown> =>
      this.api.write('PUT', { key }, this.live.environment(), definition);
    return this.run(key, `${key} is created, and switched off.`, write, (_, { message }) =>
      onRefusal(message),
    );
  }

  remove(flag: StoredFlag): Promise<boolean> {
    const listing = this.live.listing()!;
    return this.run(flag.key, `${flag.key} is deleted. History can bring it back.`, async () => {
      await this.api.write('DELETE', flag, listing.environment);
      this.drafts.set(listing, flag.key, undefined);
    });
  }

  undo({
    key,
    before,
    after,
    environment = this.live.environment(),
  }: AuditEntry): Promise<boolean> {
    return this.run(key, `The change to ${key} is undone.`, async () => {
      const flag = await this.api.read(key, environment);
      if (!isSame(flag.definition, after))
        throw new ApiError(
          409,
          `${key} has changed since then, so nothing was undone. Undo its later changes first, or edit it.`,
        );
      await this.api.write(before === undefined ? 'DELETE' : 'PUT', flag, environment, before);
    });
  }

  private async run(
    key: string,
    done: string,
    write: () => Promise<unknown>,
    onRefusal = (message: string, _error: ApiError): void => this.notices.fail(message),
  ): Promise<boolean> {
    // A double click would otherwise be refused as a conflict with itself.
    if (this.isBusy(key)) return false;
    this.busyKeys.update((keys) => [...keys, key]);
    const error = await write().then(
      () => undefined,
      (failure: ApiError) => failure,
    );
    await this.live.refresh();
    this.busyKeys.update((keys) => keys.filter((each) => each !== key));
    if (error) onRefusal(error.status === 412 ? CHANGED_MEANWHILE : error.message, error);
    else this.notices.succeed(done);
    return !error;
  }
}

export function hasBrokenJson(draft: Draft | undefined): boolean {
  return draft?.text !== undefined && parseJson(draft.text) === undefined;
}
