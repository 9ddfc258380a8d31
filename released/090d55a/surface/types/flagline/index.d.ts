import { Evaluation, ɵFlagTable as _FlagTable, FlagContext, FlagDocument, FlagFormat } from 'ngx-flagline/core';
export { FlagContext, FlagDocument, Evaluation as ɵEvaluation, ɵFlagTable, ɵdecidedFlags, ɵfrozenCopy, ɵresult } from 'ngx-flagline/core';
import * as i0 from '@angular/core';
import { Provider, EnvironmentProviders, InjectionToken, Signal, InputSignal, TemplateRef, PipeTransform, ModuleWithProviders, ProviderToken, Type } from '@angular/core';
import { Observable, Subscription, BehaviorSubject } from 'rxjs';
import { CanActivate, CanActivateChild, CanMatch, ActivatedRouteSnapshot, RouterStateSnapshot, UrlTree, Route, UrlSegment, PreloadingStrategy } from '@angular/router';
interface FeatureFlagTypes {
}
type FlagKey = [
    keyof FeatureFlagTypes
] extends [
    never
] ? string : keyof FeatureFlagTypes & string;
type FlagValue<Key, Otherwise = unknown> = Key extends keyof FeatureFlagTypes ? FeatureFlagTypes[Key] : Otherwise;
type FlagCondition = FlagKey | `!${FlagKey}` | readonly FlagCondition[] | {
    readonly any: readonly FlagCondition[];
};
type FlagValues = Readonly<Partial<FeatureFlagTypes> & Record<string, unknown>>;
type FlagStatus = "loading" | "ready" | "stale" | "fallback";
type Widened<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;
interface FlagExplanation extends Evaluation {
    readonly layer: "override" | "source" | "server" | "cache" | "defaults" | "none";
}
interface Layer {
    readonly name: FlagExplanation["layer"];
    readonly flags: _FlagTable;
}
interface Snapshot {
    readonly layers: readonly Layer[];
    readonly context: FlagContext;
    readonly now: number;
    evaluate(key: string): Evaluation;
    values(): FlagValues;
}
declare function takeSnapshot(layers: readonly Layer[], context: FlagContext, now: number): Snapshot;
declare function explain(snapshot: Snapshot, key: string): FlagExplanation;
interface Exposure {
    readonly key: string;
    readonly evaluation: Evaluation;
    readonly layer: Layer;
    readonly context: FlagContext;
}
declare function exposuresOf(store: FlagStore): Observable<Exposure>;
interface FlagFeature {
    readonly ɵproviders: (Provider | EnvironmentProviders)[];
}
declare function provideFeatureFlags(options?: FeatureFlagOptions, ...features: FlagFeature[]): EnvironmentProviders;
interface SourceSlot {
    readonly source: BuiltInSource;
    readonly name: string;
    answer?: Layer;
    owner?: string;
    error?: Error;
    isPending?: boolean;
    call?: Subscription;
    adopt?: (context: FlagContext) => boolean;
}
interface FlagHooks {
    override?(below: Snapshot): Layer;
    canOverride?(key: string): boolean;
    enrich?(context: FlagContext): FlagContext;
    recall?(slot: SourceSlot): Layer | undefined;
    remember?(slot: SourceSlot): void;
    onRead?(key: string, evaluation: Evaluation): void;
    exposures?: Observable<Exposure>;
    onTrack?(name: string, data?: Readonly<Record<string, unknown>>): void;
}
interface FlagState {
    readonly snapshot: Snapshot;
    readonly status: FlagStatus;
    readonly error?: Error;
    readonly isBusy: boolean;
}
interface FlagStore {
    readonly options: OptionsInForce;
    readonly hooks: FlagHooks;
    readonly slots: readonly SourceSlot[];
    readonly state: BehaviorSubject<FlagState>;
    readonly context: FlagContext;
    isLoading: boolean;
    catchUp(): void;
    start(): void;
    setContext(context: FlagContext): void;
    refresh(): void;
    update(isOutdated?: boolean): void;
    batch(work: () => void): void;
}
declare const FLAG_STORE: InjectionToken<FlagStore>;
interface FlagSource {
    (context: FlagContext): PromiseLike<FlagDocument> | Observable<FlagDocument> | FlagDocument;
    shared?: boolean;
}
interface BuiltInSource extends FlagSource {
    (context: FlagContext, isResuming?: boolean): ReturnType<FlagSource>;
    label?: string;
    canResume?: boolean;
    isLive?: boolean;
    prepare?: (store: FlagStore) => void;
}
type MaybeContext = FlagContext | null | undefined;
interface FeatureFlagOptions {
    readonly source?: string | FlagSource | readonly (string | FlagSource)[];
    readonly defaults?: FlagDocument;
    readonly timeout?: number;
    readonly blocking?: boolean;
    readonly environment?: string;
    readonly context?: FlagContext | (() => MaybeContext | Signal<MaybeContext> | Observable<MaybeContext> | PromiseLike<MaybeContext>);
}
type OptionsInForce = FeatureFlagOptions & {
    readonly timeout: number;
};
declare const TEST_OPTIONS: InjectionToken<FeatureFlagOptions>;
interface FeatureFlagTemplateContext<Condition = unknown> {
    readonly $implicit: FlagValue<Condition, any>;
}
type OptionalTemplate = TemplateRef<unknown> | null | undefined;
declare class FeatureFlagDirective<Condition extends FlagCondition = FlagCondition> {
    readonly featureFlag: InputSignal<Condition>;
    readonly featureFlagIs: InputSignal<FlagValue<NoInfer<Condition>> | string | undefined>;
    readonly featureFlagElse: InputSignal<OptionalTemplate>;
    readonly featureFlagLoading: InputSignal<OptionalTemplate>;
    constructor();
    static ngTemplateContextGuard<Condition extends FlagCondition>(_directive: FeatureFlagDirective<Condition>, _context: unknown): _context is FeatureFlagTemplateContext<Condition>;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagDirective<any>, never>;
    static ɵdir: i0.ɵɵDirectiveDeclaration<FeatureFlagDirective<any>, "[featureFlag]", never, {
        "featureFlag": {
            "alias": "featureFlag";
            "required": true;
            "isSignal": true;
        };
        "featureFlagIs": {
            "alias": "featureFlagIs";
            "required": false;
            "isSignal": true;
        };
        "featureFlagElse": {
            "alias": "featureFlagElse";
            "required": false;
            "isSignal": true;
        };
        "featureFlagLoading": {
            "alias": "featureFlagLoading";
            "required": false;
            "isSignal": true;
        };
    }, {}, never, never, true, never>;
}
declare class FeatureFlagPipe implements PipeTransform {
    private readonly flags;
    transform(condition: FlagCondition): boolean;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagPipe, never>;
    static ɵpipe: i0.ɵɵPipeDeclaration<FeatureFlagPipe, "featureFlag", true>;
}
declare class FeatureFlagModule {
    static forRoot(options?: FeatureFlagOptions, ...features: FlagFeature[]): ModuleWithProviders<FeatureFlagModule>;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagModule, never>;
    static ɵmod: i0.ɵɵNgModuleDeclaration<FeatureFlagModule, never, [
        typeof FeatureFlagDirective,
        typeof FeatureFlagPipe
    ], [
        typeof FeatureFlagDirective,
        typeof FeatureFlagPipe
    ]>;
    static ɵinj: i0.ɵɵInjectorDeclaration<FeatureFlagModule>;
}
declare class FeatureFlagService {
    private readonly store;
    private readonly reads;
    private readonly state;
    private readonly latest;
    readonly status: Signal<FlagStatus>;
    readonly error: Signal<Error | undefined>;
    readonly flags$: Observable<FlagValues>;
    constructor();
    isFeatureEnabled(condition: FlagCondition): boolean;
    isFeatureEnabledAsync(condition: FlagCondition): Observable<boolean>;
    getFlag(condition: FlagCondition): Observable<boolean>;
    flag(condition: FlagCondition): Signal<boolean>;
    getValue<Key extends FlagKey, T extends FlagValue<Key>>(key: Key, fallback: T): FlagValue<Key, Widened<T>>;
    getValue<T>(key: string extends FlagKey ? string : never, fallback: T): T;
    explain(key: FlagKey): FlagExplanation;
    fetchFlags(): Observable<FlagValues>;
    setContext(context: FlagContext): Promise<void>;
    whenReady(): Promise<void>;
    track(name: string, data?: Readonly<Record<string, unknown>>): void;
    private current;
    private whenIdle;
    private watch;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagService, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<FeatureFlagService>;
}
declare function featureFlagGuard(route: ActivatedRouteSnapshot | Route, target?: RouterStateSnapshot | UrlSegment[]): Observable<boolean | UrlTree>;
declare class FeatureFlagGuard implements CanActivate, CanActivateChild, CanMatch {
    private readonly injector;
    canActivate(route: ActivatedRouteSnapshot, state?: RouterStateSnapshot): Observable<boolean | UrlTree>;
    canActivateChild(route: ActivatedRouteSnapshot, state?: RouterStateSnapshot): Observable<boolean | UrlTree>;
    canMatch(route: Route, segments?: UrlSegment[]): Observable<boolean | UrlTree>;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagGuard, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<FeatureFlagGuard>;
}
declare class FeatureFlagPreloadingStrategy implements PreloadingStrategy {
    private readonly injector;
    private readonly store;
    preload(route: Route, load: () => Observable<unknown>): Observable<unknown>;
    static ɵfac: i0.ɵɵFactoryDeclaration<FeatureFlagPreloadingStrategy, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<FeatureFlagPreloadingStrategy>;
}
declare function withRouteEviction(): FlagFeature;
interface FeatureFlagRouteData {
    readonly requiredFeatureFlag?: FlagCondition;
    readonly featureFlagRedirect?: string;
    readonly [other: string]: unknown;
}
type Resolvable<T> = T | ((context: FlagContext) => T | PromiseLike<T>);
interface EndpointOptions {
    readonly poll?: number;
    readonly headers?: Resolvable<Readonly<Record<string, string>>>;
    readonly requestTimeout?: number;
    readonly interceptors?: boolean;
}
interface HttpSourceOptions extends EndpointOptions {
    readonly format?: FlagFormat;
    readonly shared?: boolean;
}
declare function httpSource(url: Resolvable<string>, options?: HttpSourceOptions): FlagSource;
declare function ofrepSource(baseUrl: string, options?: EndpointOptions): FlagSource;
declare function withCache({ maxAge, }?: {
    readonly maxAge?: number;
}): FlagFeature;
declare function withOverrides({ allow, }?: {
    readonly allow?: readonly FlagKey[] | "all";
}): FlagFeature;
interface FlagEvent {
    readonly type: "exposure" | "conversion";
    readonly key: string;
    readonly user?: string;
    readonly visitorId?: string;
    readonly time: number;
    readonly value?: unknown;
    readonly variant?: string;
    readonly data?: Readonly<Record<string, unknown>>;
    readonly exposures?: Readonly<Record<string, unknown>>;
}
type FlagEventSink = (event: FlagEvent) => unknown;
declare function withTracking(sink: FlagEventSink): FlagFeature;
interface HttpSinkOptions {
    readonly interval?: number;
    readonly headers?: Readonly<Record<string, string>>;
}
declare function httpSink(url: string, options?: HttpSinkOptions): FlagEventSink;
declare function withVisitorId(): FlagFeature;
type FlagImplementation<T> = Type<T> | {
    readonly useValue: T;
} | {
    readonly useFactory: () => T;
} | {
    readonly useExisting: ProviderToken<T>;
};
declare function provideByFlag<T>(token: ProviderToken<T>, choice: {
    readonly flag: FlagCondition;
    readonly on: FlagImplementation<NoInfer<T>>;
    readonly off: FlagImplementation<NoInfer<T>>;
}): Provider;
type Override = boolean | string;
declare class FlagOverrides {
    private readonly location;
    private readonly allowed;
    private readonly storage;
    private readonly current;
    private readonly warned;
    private store?;
    readonly entries: Signal<ReadonlyMap<string, Override>>;
    attach(store: FlagStore): void;
    isAllowed(key: string): boolean;
    set(key: string, override: Override | undefined): void;
    reset(): void;
    link(): string;
    private applyItem;
    private save;
    private layerOver;
    private ignore;
    private warnOnce;
    static ɵfac: i0.ɵɵFactoryDeclaration<FlagOverrides, never>;
    static ɵprov: i0.ɵɵInjectableDeclaration<FlagOverrides>;
}
declare function variantsOf(key: string, { layers }: Snapshot): ReadonlyMap<string, unknown> | undefined;
declare function warn(text: string): void;
declare function toError(thrown: unknown): Error;
interface Background {
    readonly isServer: boolean;
    run<T>(work: () => T): T;
    later(work: () => void, delay: number): () => void;
}
declare function injectBackground(): Background;
declare function userIdOf({ user }: FlagContext): string | undefined;
declare function fingerprint(data: unknown): string;
export { FeatureFlagDirective, FeatureFlagGuard, FeatureFlagModule, FeatureFlagPipe, FeatureFlagPreloadingStrategy, FeatureFlagService, featureFlagGuard, httpSink, httpSource, ofrepSource, provideByFlag, provideFeatureFlags, withCache, withOverrides, withRouteEviction, withTracking, withVisitorId, FLAG_STORE as ɵFLAG_STORE, FlagOverrides as ɵFlagOverrides, TEST_OPTIONS as ɵTEST_OPTIONS, explain as ɵexplain, exposuresOf as ɵexposuresOf, fingerprint as ɵfingerprint, injectBackground as ɵinjectBackground, takeSnapshot as ɵtakeSnapshot, toError as ɵtoError, userIdOf as ɵuserIdOf, variantsOf as ɵvariantsOf, warn as ɵwarn };
export type { FeatureFlagOptions, FeatureFlagRouteData, FeatureFlagTypes, FlagCondition, FlagEvent, FlagExplanation, FlagFeature, FlagKey, FlagSource, FlagStatus, FlagValue, FlagValues, BuiltInSource as ɵBuiltInSource, Exposure as ɵExposure, FlagStore as ɵFlagStore };
