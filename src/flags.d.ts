import 'ngx-flagline';

declare module 'ngx-flagline' {
  interface FeatureFlagTypes {
    addButton: string;
    announcement: string;
    checkout: boolean;
    expressCheckout: boolean;
    flatRateDelivery: boolean;
    pageSize: number;
    ratings: boolean;
    sale: boolean;
    season: string;
    workshops: boolean;
  }
}
