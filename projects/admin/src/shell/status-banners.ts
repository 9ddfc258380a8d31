import { Component, computed, inject } from '@angular/core';
import { LiveListing } from '../api/live-listing';
import { describeLimits } from '../session/permissions';
import { LiveUsage } from '../usage/live-usage';
import { Address } from './address';

const MAX_WARNINGS = 5;

/** What anyone should know of the server, the file and their token before they change anything. */
@Component({
  selector: 'admin-banners',
  templateUrl: './status-banners.html',
})
export class StatusBanners {
  protected readonly live = inject(LiveListing);
  protected readonly usage = inject(LiveUsage);
  protected readonly address = inject(Address);
  protected readonly describeLimits = describeLimits;
  protected readonly fileWarnings = computed(() =>
    this.live
      .listing()
      ?.warnings.filter(({ key }) => key === undefined)
      .slice(0, MAX_WARNINGS),
  );
  protected readonly isServed = computed(() =>
    this.live.listing()?.served.some((name) => name.toLowerCase() === this.live.environment()),
  );
}
