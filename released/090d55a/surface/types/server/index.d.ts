import { IncomingMessage, ServerResponse } from 'node:http';
import { ɵFormatName as _FormatName } from 'ngx-flagline/formats';
export { ɵFormatName } from 'ngx-flagline/formats';
import { ɵPath as _Path, FlagSet, Evaluation, FlagContext } from 'ngx-flagline/core';
interface Position {
    readonly line: number;
    readonly column: number;
}
type Locate = (path: _Path) => Position;
interface FlagFile {
    readonly format: _FormatName;
    readonly syntax: "json" | "yaml" | "text";
    readonly text: string;
    readonly data: unknown;
    readonly environments: readonly string[];
    everyEnvironment(first: string, tooMany: (count: number, limit: number) => Error): Set<string>;
    read(environment?: string): FlagSet;
    readonly locate: Locate;
}
declare function openFlagFile(name: string, contents: Uint8Array | string, format?: _FormatName | "yaml"): FlagFile;
interface FlagStore {
    readonly name: string;
    load(): Promise<StoredFile>;
    watch(onChange: () => void): void;
    close(): Promise<void>;
    readonly writer?: StoreWriter;
    webhook?(body: Uint8Array, headers: Headers): boolean;
}
interface StoredFile {
    readonly contents: Uint8Array | string;
    readonly format?: _FormatName | "yaml";
}
interface StoreWriter {
    write(expected: string, text: string, changes: readonly FlagChange[]): Promise<boolean>;
    record?(changes: readonly FlagChange[]): Promise<void>;
    audit(query: AuditQuery): Promise<AuditEntry[]>;
}
interface FlagChange {
    readonly who: string;
    readonly when: string;
    readonly key: string;
    readonly environment?: string;
    readonly before?: unknown;
    readonly after?: unknown;
}
interface AuditEntry extends FlagChange {
    readonly id: number;
}
interface AuditQuery {
    readonly before: number;
    readonly limit: number;
    readonly key?: string;
}
type NodeHandler = (request: IncomingMessage, response: ServerResponse, next?: (error?: unknown) => void) => void;
interface StoreOptions {
    readonly store: string | FlagStore;
    readonly environment?: string;
    readonly log?: (message: string) => void;
}
interface FlagServerOptions extends StoreOptions {
    readonly tokens?: Readonly<Record<string, string>>;
    readonly corsOrigins?: readonly string[];
    readonly publicPath?: string;
    readonly trustProxy?: boolean;
    readonly maxStreams?: number;
}
interface FlagServer {
    readonly handler: NodeHandler;
    fetch(request: Request): Promise<Response>;
    close(): Promise<void>;
}
declare function createFlagServer(options: FlagServerOptions): FlagServer;
interface RequestFlags {
    isEnabled(key: string): boolean;
    evaluate(key: string): Evaluation;
}
declare global {
    namespace Express {
        interface Request {
            flags: RequestFlags;
        }
    }
}
type Middleware<Request> = (request: Request, response: ServerResponse, next: (error?: unknown) => void) => void;
interface FlagMiddlewareOptions<Request> extends StoreOptions {
    readonly context?: (request: Request) => FlagContext | undefined | PromiseLike<FlagContext | undefined>;
}
declare function flagMiddleware<Request extends IncomingMessage>(options: FlagMiddlewareOptions<Request>): Middleware<Request> & {
    close(): Promise<void>;
};
declare function requireFlag(key: string): Middleware<IncomingMessage & {
    flags?: RequestFlags;
}>;
interface FileStoreOptions {
    readonly audit?: string;
    readonly format?: StoredFile["format"];
}
declare function fileStore(path: string, { audit, format }?: FileStoreOptions): FlagStore;
interface GithubStoreOptions {
    readonly token?: string;
    readonly webhookSecret?: string;
    readonly poll?: number;
    readonly apiUrl?: string;
}
declare function githubStore(issue: string, options?: GithubStoreOptions): FlagStore;
interface RedisStoreOptions {
    readonly prefix?: string;
}
declare function redisStore(url: string, { prefix }?: RedisStoreOptions): FlagStore;
declare function readLimited(path: string): Promise<Buffer>;
declare function writeAtomically(path: string, contents: string | Uint8Array): Promise<void>;
interface PublishOptions {
    readonly who: string;
    readonly prefix?: string;
    readonly onlyIfNew?: boolean;
}
interface Publication {
    readonly store: string;
    readonly status: "published" | "unchanged";
    readonly changes: readonly FlagChange[];
}
declare function publishToRedis(url: string, file: FlagFile, { who, prefix, onlyIfNew }: PublishOptions): Promise<Publication>;
interface Listening {
    readonly url: string;
    close(): Promise<void>;
}
declare function listen(options: FlagServerOptions, host: string, port: number): Promise<Listening>;
declare function declareFlags(environments: readonly FlagSet[]): string;
declare function declareBuildFlags(environments: readonly FlagSet[]): string;
type GeneratedState = "missing" | "current" | "stale" | "foreign";
declare function generatedState(existing: string | undefined, generated: string): GeneratedState;
declare function isIdentifier(name: string): boolean;
declare function unicodeEscapes(text: string): string;
export { createFlagServer, fileStore, flagMiddleware, githubStore, redisStore, requireFlag, declareBuildFlags as ɵdeclareBuildFlags, declareFlags as ɵdeclareFlags, generatedState as ɵgeneratedState, isIdentifier as ɵisIdentifier, listen as ɵlisten, openFlagFile as ɵopenFlagFile, publishToRedis as ɵpublishToRedis, readLimited as ɵreadLimited, unicodeEscapes as ɵunicodeEscapes, writeAtomically as ɵwriteAtomically };
export type { FlagServer, FlagServerOptions, FlagStore, RequestFlags, FlagFile as ɵFlagFile, GeneratedState as ɵGeneratedState };
