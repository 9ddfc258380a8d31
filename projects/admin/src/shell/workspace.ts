import { Component, computed, inject, signal } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { Drafts } from '../editor/drafts';
import { FlagWrites } from '../editor/flag-writes';
import { EvaluateView } from '../evaluate/evaluate-view';
import { ChangeHistory } from '../history/change-history';
import { FlagsView } from '../list/flags-view';
import { Session } from '../session/session';
import { Notices } from './notices';

const VIEWS = ['Flags', 'Evaluate', 'History'] as const;

/** Everything behind the sign-in. What it has read of the server goes when it does. */
@Component({
  selector: 'admin-workspace',
  imports: [FlagsView, EvaluateView, ChangeHistory],
  providers: [LiveListing, Notices, FlagWrites],
  templateUrl: './workspace.html',
})
export class Workspace {
  protected readonly live = inject(LiveListing);
  protected readonly notices = inject(Notices);
  protected readonly views = VIEWS;
  protected readonly view = signal<(typeof VIEWS)[number]>('Flags');
  protected readonly environments = computed(() => {
    const names = this.live.listing()?.environments.map((name) => name.toLowerCase()) ?? [];
    return [...new Set([...names, this.live.environment()])];
  });
  private readonly session = inject(Session);
  private readonly drafts = inject(Drafts);

  protected signOut(): void {
    if (this.drafts.count() && !confirm('Sign out, and discard your unsaved changes?')) return;
    this.drafts.clear();
    this.session.end();
  }
}
