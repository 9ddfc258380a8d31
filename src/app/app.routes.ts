import { Routes } from '@angular/router';
import { FeatureFlagGuard, featureFlagGuard, provideByFlag } from 'ngx-flagline';
import { CatalogPage } from './catalog/catalog-page';
import { CheckoutPage } from './checkout/checkout-page';
import { Delivery, FlatRateDelivery, PerPlantDelivery } from './checkout/delivery';
import { UnavailablePage } from './unavailable/unavailable-page';

export const routes: Routes = [
  { path: '', title: 'Sprig', component: CatalogPage },
  {
    path: 'checkout',
    title: 'Your basket · Sprig',
    component: CheckoutPage,
    canActivate: [FeatureFlagGuard],
    data: { requiredFeatureFlag: 'checkout', featureFlagRedirect: '/unavailable' },
    // The guard has waited for the flags by the time the page injects this.
    providers: [
      provideByFlag(Delivery, {
        flag: 'flatRateDelivery',
        on: FlatRateDelivery,
        off: PerPlantDelivery,
      }),
    ],
  },
  {
    path: 'workshops',
    title: 'Workshops · Sprig',
    loadComponent: () => import('./workshops/workshops-page').then((m) => m.WorkshopsPage),
    canMatch: [featureFlagGuard],
    data: { requiredFeatureFlag: 'workshops', featureFlagRedirect: '/unavailable' },
  },
  { path: 'unavailable', title: 'Not available · Sprig', component: UnavailablePage },
  { path: '**', redirectTo: '' },
];
