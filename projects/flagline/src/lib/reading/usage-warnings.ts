import { Evaluation, isSwitch, nearest } from 'ngx-flagline/internal/core';
import { BehaviorSubject } from 'rxjs';
import { BAD_CONDITION, message, NOT_A_SWITCH, UNKNOWN_KEY, warn } from '../messages';
import { fingerprint } from '../same-data';
import { FlagView } from '../state/flag-view';
import { layerOf } from '../state/snapshot';

/** Development only: explains, once per key, a read that is probably a mistake. */
export class UsageWarnings {
  private readonly checked = new Set<string>();
  private readonly readWhileLoading = new Set<string>();
  private readonly warned = new Set<string>();

  constructor(private readonly views: BehaviorSubject<FlagView>) {
    views.subscribe(({ status }) => {
      if (status === 'loading') return;
      const keys = [...this.readWhileLoading];
      this.readWhileLoading.clear();
      keys.forEach((key) => this.checkKey(key));
    });
  }

  checkKey(key: string): void {
    if (this.checked.has(key)) return;
    const { status, snapshot } = this.views.value;
    if (status === 'loading') {
      this.readWhileLoading.add(key);
      return;
    }
    this.checked.add(key);
    if (layerOf(snapshot, key)) return;
    const meant = nearest(`${key}`, Object.keys(snapshot.values()));
    const cause = `unknown flag "${key}" is off`;
    this.warnOnce(
      key,
      meant ? `${cause}. Did you mean "${meant}"? (FL${UNKNOWN_KEY})` : message(UNKNOWN_KEY, cause),
    );
  }

  checkSwitch(key: string, { value, enabled }: Evaluation): void {
    if (enabled || value === undefined || this.warned.has(key) || isSwitch(value)) return;
    const cause = `"${key}" is used as a switch, but its value ${fingerprint(value)} is not a boolean, so it is off`;
    this.warnOnce(key, message(NOT_A_SWITCH, cause));
  }

  readonly malformed = (condition: unknown): void => {
    const cause = `${fingerprint(condition)} is not a flag condition, so it is off`;
    this.warnOnce(cause, message(BAD_CONDITION, cause));
  };

  private warnOnce(subject: string, text: string): void {
    if (!this.warned.has(subject)) warn(text);
    this.warned.add(subject);
  }
}
