import { Component, inject } from '@angular/core';
import { Drafts } from '../writes/drafts';
import { Session } from '../session/session';
import { SignIn } from '../session/sign-in';
import { Workspace } from './workspace';

@Component({
  selector: 'admin-page',
  imports: [SignIn, Workspace],
  host: { '(window:beforeunload)': 'warnOfDrafts($event)' },
  template: `
    @if (session.token()) {
      <admin-workspace />
    } @else {
      <admin-sign-in />
    }
  `,
})
export class AdminPage {
  protected readonly session = inject(Session);
  private readonly drafts = inject(Drafts);

  protected warnOfDrafts(event: Event): void {
    if (this.drafts.count()) event.preventDefault();
  }
}
