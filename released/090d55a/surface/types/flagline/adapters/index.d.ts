import { FlagContext, FlagSource } from 'ngx-flagline';
interface LaunchDarklyClient {
    waitUntilReady(): Promise<void>;
    waitForInitialization(seconds?: number): Promise<void>;
    getContext(): object;
    identify(context: object, hash?: string): Promise<unknown>;
    allFlags(): Record<string, unknown>;
    variation(key: string): unknown;
    on(event: string, listener: () => void): void;
    off(event: string, listener: () => void): void;
}
interface LaunchDarklyOptions {
    readonly context?: (context: FlagContext) => object;
    readonly hash?: (context: FlagContext) => string | PromiseLike<string>;
}
declare function launchDarklySource(client: LaunchDarklyClient | (() => LaunchDarklyClient), { context, hash }?: LaunchDarklyOptions): FlagSource;
interface OpenFeatureClient {
    readonly metadata: {
        readonly domain?: string;
        readonly providerMetadata: {
            readonly name: string;
        };
    };
    readonly providerStatus: string;
    addHandler(event: string, handler: (details?: {
        message?: string;
    }) => void): void;
    removeHandler(event: string, handler: (details?: {
        message?: string;
    }) => void): void;
    getBooleanValue(key: string, defaultValue: boolean): unknown;
    getStringValue(key: string, defaultValue: string): unknown;
    getNumberValue(key: string, defaultValue: number): unknown;
    getObjectValue(key: string, defaultValue: unknown): unknown;
}
interface OpenFeatureApi {
    getProvider(domain?: string): object;
    getContext(domain?: string): object;
    setContext(context: object): Promise<void>;
    setContext(domain: string, context: object): Promise<void>;
}
interface OpenFeatureOptions {
    readonly api: OpenFeatureApi;
    readonly flags: Readonly<Record<string, boolean | string | number | object>>;
    readonly context?: (context: FlagContext) => object;
}
declare function openFeatureSource(client: OpenFeatureClient | (() => OpenFeatureClient), { api, flags, context }: OpenFeatureOptions): FlagSource;
export { launchDarklySource, openFeatureSource };
