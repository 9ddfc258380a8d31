import { inject, Injectable } from '@angular/core';
import { AdminApi } from '../api/admin-api';
import { LiveListing } from '../api/live-listing';
import { Stored } from '../api/replies';
import { withSettings } from '../definition/definition';
import { rebase } from '../definition/rebase';
import { Draft, Drafts } from './drafts';
import { Prompt } from './review';
import { WriteRunner } from './write-runner';

/** Creates, saves and deletes flags. None of these overwrites what was not seen. */
@Injectable()
export class FlagWrites {
  private readonly api = inject(AdminApi);
  private readonly live = inject(LiveListing);
  private readonly drafts = inject(Drafts);
  private readonly runner = inject(WriteRunner);

  save(draft: Draft): Promise<boolean> {
    const { key } = draft.base;
    const prompt = { title: `Save ${key}?`, action: 'Save changes' };
    return this.store(draft, draft.definition, prompt, `${key} is saved.`);
  }

  /** One write, so that the flag is never on with settings other than those shown. */
  saveSwitchedOn(draft: Draft): Promise<boolean> {
    const [{ key }, target] = [draft.base, this.live.target()];
    return this.store(
      draft,
      withSettings(draft.definition, target, { enabled: true }),
      {
        title: `Switch ${key} on in ${target.environment}?`,
        note: 'Your unsaved changes are saved with it.',
        action: 'Save and switch on',
      },
      `${key} is saved, and switched on in ${target.environment}.`,
    );
  }

  create(
    key: string,
    body: unknown,
    reason: string,
    onRefusal: (message: string) => void,
  ): Promise<boolean> {
    const environment = this.live.environment();
    return this.runner.run(
      key,
      async () => {
        await this.api.write({ method: 'PUT', seen: { key }, environment, body }, reason.trim());
        return `${key} is created, and switched off.`;
      },
      (_, { message }) => onRefusal(message),
    );
  }

  remove(seen: Stored): Promise<boolean> {
    const [{ key }, { environment, mapPerEnvironment }] = [seen, this.live.target()];
    return this.runner.run(key, async () => {
      const removed = await this.runner.writeReviewed(
        { method: 'DELETE', seen, environment },
        {
          title: `Delete ${key} in ${mapPerEnvironment ? environment : 'every environment'}?`,
          note: 'Apps that still read it will use their own default. You can undo this in History.',
          action: 'Delete flag',
          isDestructive: true,
        },
      );
      if (!removed) return undefined;
      for (const scope of mapPerEnvironment ? [environment] : this.drafts.environmentsOf(key))
        this.drafts.set(scope, key, undefined);
      return `${key} is deleted. History can bring it back.`;
    });
  }

  private store(draft: Draft, body: unknown, prompt: Prompt, done: string): Promise<boolean> {
    const target = this.live.target();
    const [{ environment }, seen] = [target, draft.base];
    const current = (): Draft | undefined => this.drafts.get(environment, seen.key);
    return this.runner.run(
      seen.key,
      async () => {
        const base = await this.runner.writeReviewed(
          { method: 'PUT', seen, environment, body },
          prompt,
        );
        if (!base) return undefined;
        await this.live.refresh();
        // What was typed while the request was under way is a new edit.
        const later = current() === draft ? undefined : current();
        this.drafts.follow(target, seen, base);
        this.drafts.set(
          environment,
          seen.key,
          later && {
            base,
            definition: rebase(draft.definition, later.definition, base.definition),
            text: body === draft.definition ? later.text : undefined,
          },
        );
        return done;
      },
      (refusal, { problems }) =>
        this.drafts.set(environment, seen.key, { ...(current() ?? draft), refusal, problems }),
    );
  }
}
