import * as i0 from '@angular/core';
import { ModuleWithProviders, EnvironmentProviders } from '@angular/core';
import * as i1 from 'ngx-flagline';
import { FlagKey, FlagValue, FlagDocument, FeatureFlagTypes, FeatureFlagOptions } from 'ngx-flagline';
declare class FeatureFlagController {
    private readonly behaviour;
    private readonly injector;
    private readonly changes;
    set<Key extends FlagKey>(key: Key, value: FlagValue<Key>): void;
    reset(): void;
    loading(): void;
    fail(error?: Error): void;
    private become;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagController, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<FeatureFlagController>;
}
declare function flagCombinations<Key extends FlagKey>(keys: readonly Key[]): Record<Key, boolean>[];
type TestFlags = string extends FlagKey ? FlagDocument : Partial<FeatureFlagTypes> | readonly FlagKey[] | {
    readonly flags: object;
} | string;
type TestFlagOptions = Pick<FeatureFlagOptions, "context" | "defaults" | "environment">;
declare function provideFeatureFlagsTesting(flags?: TestFlags, options?: TestFlagOptions): EnvironmentProviders;
declare class FeatureFlagTestingModule {
    static withFlags(flags?: TestFlags, options?: TestFlagOptions): ModuleWithProviders<FeatureFlagTestingModule>;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagTestingModule, never>;
    static ɵmod: i0.ɵɵNgModuleDeclaration<FeatureFlagTestingModule, never, never, [
        typeof i1.FeatureFlagModule
    ]>;
    static ɵinj: i0.ɵɵInjectorDeclaration<FeatureFlagTestingModule>;
}
export { FeatureFlagController, FeatureFlagTestingModule, flagCombinations, provideFeatureFlagsTesting };
