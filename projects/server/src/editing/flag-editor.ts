import { DUPLICATE, isDefinition, isObject, quote } from 'ngx-flagline/internal/core';
import {
  FlagFile,
  Layout,
  layoutOf,
  setInJson,
  whyReadOnly,
} from 'ngx-flagline/internal/flag-file';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { inTurns } from '../serving/in-turns';
import { LiveFlags, Served } from '../serving/live-flags';
import { revisionOf } from '../stores/store';
import { changesBetween } from './changes';
import { isRollback } from './patch';
import { Refusal } from './refusal';
import { validateEdit } from './validate';

export interface FlagEdit {
  readonly who: string;
  readonly key: string;
  readonly environment: string;
  /** From the definition as it is to the one to store. Undefined stands for no flag. It may run again. */
  apply(definition: unknown, fileRevision: string, layout: Layout): unknown;
}

export interface EditOutcome {
  readonly before: unknown;
  readonly after: unknown;
  readonly revision: string;
}

/** A write of ours that has yet to be loaded. */
interface OwnWrite {
  readonly from: FlagFile;
  readonly to: FlagFile;
  readonly isStored: Promise<boolean>;
}

const MAX_ATTEMPTS = 100;

/** Makes validated changes to the store, one at a time, and logs those made from outside. */
export class FlagEditor {
  private readonly inTurn = inTurns();
  private ownWrite?: OwnWrite;

  constructor(private readonly live: LiveFlags) {
    live.onChange((previous) => this.recordOutsideEdit(previous));
  }

  whyReadOnly({ file }: Served, environment: string): string | undefined {
    return this.live.store.writer
      ? whyReadOnly(file, environment)
      : `they come from ${this.live.store.name}. Edit them there.`;
  }

  /** Resolves once the change is durable and being served. */
  edit(edit: FlagEdit): Promise<EditOutcome> {
    return this.inTurn(async () => {
      for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        await this.live.reload();
        const outcome = await this.attempt(edit);
        if (outcome) return outcome;
        // Another instance wrote first. A random pause keeps one from always losing.
        await sleep(Math.random() * 10);
      }
      throw new Refusal(
        503,
        'Nothing was changed, because other writes kept coming first. Try again.',
      );
    });
  }

  /** Resolves when the edits that were asked for so far have ended. */
  idle(): Promise<void> {
    return this.inTurn(async () => undefined);
  }

  private async attempt({
    who,
    key,
    environment,
    apply,
  }: FlagEdit): Promise<EditOutcome | undefined> {
    const { file, flags, revision } = this.writable(environment);
    const layout = layoutOf(file, environment)!;
    const { path = [...layout.root, key], definition: before } = layout.flags.get(key) ?? {};
    let after = apply(before, revision, layout);
    if (layout.isSimple && isObject(after) && !isDefinition(after))
      after = { enabled: true, ...after };
    // A key that is there twice may read as asked and still be broken. Writing it mends that.
    const isRepeated = flags.problems.some((each) => each.key === key && each.code === DUPLICATE);
    if (JSON.stringify(before) === JSON.stringify(after) && !isRepeated)
      return { before, after, revision };

    const text = setInJson(file.text, path, after);
    const edited = validateEdit(file, text, {
      environment,
      flagPath: path,
      format: this.live.format,
      isRollback: isRollback(before, after, environment),
    });
    const changes = changesBetween(file, edited, who);
    const stored = layoutOf(edited, environment)?.flags.get(key)?.definition;
    // Such as a key that is a group's name, or one that would change how the whole file is read.
    if (changes.some((change) => change.key !== key) || !isDeepStrictEqual(stored, after)) {
      throw new Refusal(
        409,
        `Nothing was changed, because ${quote(key)} does not fit the file's layout. Use another key, or edit the file.`,
      );
    }

    try {
      const when = new Date().toISOString();
      const writing = this.live.store.writer!.write(revision, text, [
        { who, when, key, environment: layout.environment, before, after },
      ]);
      this.ownWrite = { from: file, to: edited, isStored: writing.catch(() => false) };
      if (!(await writing)) return undefined;
      await this.live.reload();
      return { before, after, revision: revisionOf(text) };
    } catch (error) {
      throw new Refusal(
        503,
        `The write was not confirmed: ${(error as Error).message} Check the flag, and try again.`,
      );
    } finally {
      this.ownWrite = undefined;
    }
  }

  private writable(environment: string): Served {
    const { served, trouble } = this.live;
    if (trouble)
      throw new Refusal(
        trouble.kind === 'unusable' ? 409 : 503,
        `Nothing can be changed until this is mended: ${trouble.message}`,
      );
    const why = this.whyReadOnly(served!, environment);
    if (why) throw new Refusal(409, `These flags are read-only: ${why}`);
    return served!;
  }

  private async recordOutsideEdit(previous: Served | undefined): Promise<void> {
    const { served, store, log } = this.live;
    if (!store.writer?.record || !previous || served === previous) return;
    try {
      // An editor may save just after our write, whose change is in the log already.
      const own = this.ownWrite;
      const isOurs = own && (await own.isStored) && own.from === previous.file;
      const logged = isOurs ? own.to : previous.file;
      if (logged.text === served!.file.text) return;
      const changes = changesBetween(logged, served!.file, 'file edit');
      if (changes.length) await store.writer.record(changes);
    } catch (error) {
      log(`The audit log missed an edit of ${store.name}: ${(error as Error).message}`);
    }
  }
}
