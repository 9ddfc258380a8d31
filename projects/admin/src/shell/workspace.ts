import { Component, inject } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { EvaluateView } from '../evaluate/evaluate-view';
import { ChangeHistory } from '../history/change-history';
import { FlagsView } from '../list/flags-view';
import { SegmentsView } from '../segments/segments-view';
import { Permissions } from '../session/permissions';
import { Session } from '../session/session';
import { LiveUsage } from '../usage/live-usage';
import { Drafts } from '../writes/drafts';
import { FlagWrites } from '../writes/flag-writes';
import { Review } from '../writes/review';
import { ReviewDialog } from '../writes/review-dialog';
import { SwitchWrites } from '../writes/switch-writes';
import { WriteRunner } from '../writes/write-runner';
import { Address, VIEWS } from './address';
import { EnvironmentPicker } from './environment-picker';
import { Notices } from './notices';
import { StatusBanners } from './status-banners';

/** Everything behind the sign-in. What it has read of the server goes when it does. */
@Component({
  selector: 'admin-workspace',
  imports: [
    ChangeHistory,
    EnvironmentPicker,
    EvaluateView,
    FlagsView,
    ReviewDialog,
    SegmentsView,
    StatusBanners,
  ],
  providers: [
    FlagWrites,
    LiveListing,
    LiveUsage,
    Notices,
    Permissions,
    Review,
    SwitchWrites,
    WriteRunner,
  ],
  templateUrl: './workspace.html',
})
export class Workspace {
  protected readonly live = inject(LiveListing);
  protected readonly notices = inject(Notices);
  protected readonly review = inject(Review);
  protected readonly address = inject(Address);
  protected readonly views = VIEWS;
  private readonly session = inject(Session);
  private readonly drafts = inject(Drafts);

  protected signOut(): void {
    if (this.drafts.count() && !confirm('Sign out, and discard your unsaved changes?')) return;
    this.drafts.clear();
    this.session.end();
  }
}
