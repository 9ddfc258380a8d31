import { Component, inject, input } from '@angular/core';
import { FlagUsage } from 'ngx-flagline/internal/definitions';
import { Notices } from '../shell/notices';

/** Says that a flag decides nothing any more, and how to take it out of the code. */
@Component({
  selector: 'admin-removal',
  template: `
    <div class="banner good">
      <div class="stack tight">
        <p>
          <strong>Ready to remove.</strong> Everyone here has got
          <code>{{ removal().result }}</code> for 30 days. To take it out of your code, run:
        </p>
        <code #command>{{ removal().command }}</code>
      </div>
      <button type="button" (click)="copy(command)">Copy command</button>
    </div>
  `,
})
export class RemovalNotice {
  readonly removal = input.required<NonNullable<FlagUsage['readyToRemove']>>();

  private readonly notices = inject(Notices);

  protected async copy(command: HTMLElement): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.removal().command);
      this.notices.succeed('The command is copied.');
    } catch {
      // A page on plain HTTP has no clipboard.
      getSelection()?.selectAllChildren(command);
      this.notices.fail(
        'The browser does not let this page copy. The command is selected for you.',
      );
    }
  }
}
