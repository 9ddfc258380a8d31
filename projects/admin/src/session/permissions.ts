import { computed, inject, Injectable } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Role } from '../api/replies';

const NO_ROLE: Role = { name: 'reader' };

/** Which controls to offer. The server has the last word, from what a write would do. */
@Injectable()
export class Permissions {
  private readonly live = inject(LiveListing);
  /** Nothing is offered while the flags that are shown are not those of the chosen environment. */
  private readonly role = computed(() => {
    const listing = this.live.listing();
    return listing && !listing.readOnly && !listing.error && this.live.isAsChosen()
      ? listing.role
      : NO_ROLE;
  });
  private readonly coversAll = computed(() => !this.role().environments);
  private readonly coversThis = computed(
    () => this.role().environments?.includes(this.live.environment()) ?? true,
  );

  /** Notes, segments and whatever else need not belong to this environment. */
  readonly edit = computed(() => ['admin', 'editor'].includes(this.role().name));
  readonly editSettings = computed(() => this.edit() && this.coversThis());
  readonly editEverywhere = computed(() => this.edit() && this.coversAll());
  readonly addAndRemove = computed(() =>
    this.live.listing()?.mapPerEnvironment ? this.editSettings() : this.editEverywhere(),
  );
  readonly switchOff = computed(() => this.role().name !== 'reader' && this.coversThis());
  readonly switchOffEverywhere = computed(() => this.switchOff() && this.coversAll());
}

/** What a role keeps its holder from doing. Empty if nothing. */
export function describeLimits({ name, environments }: Role): string {
  const where = environments ? ` in ${environments.join(' and ')}` : '';
  if (name === 'reader') return 'Your token may look, but change nothing.';
  if (name === 'kill-switch') return `Your token may only switch flags off${where}.`;
  return where && `Your token may change only what is served${where}.`;
}
