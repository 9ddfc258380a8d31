import { FlagFeature } from 'ngx-flagline';
declare function withDevtools(options?: {
    readonly button?: boolean;
}): FlagFeature;
export { withDevtools };
