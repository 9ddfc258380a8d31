declare const VERBOSE: boolean;
declare const TOO_LARGE = 101;
declare const TOO_DEEP = 102;
declare const NOT_FLAGS = 106;
declare const YAML_SYNTAX = 109;
declare const UNKNOWN_FIELD = 201;
declare const WRONG_VALUE = 202;
declare const DUPLICATE = 203;
declare const UNKNOWN_NAME = 204;
declare const BROKEN_DEPENDENCY = 206;
declare const PROBABLE_MISTAKE = 210;
declare const UNSUPPORTED_RULE = 211;
interface FlagContext {
    readonly user?: {
        readonly id?: string | number | null;
        readonly groups?: readonly (string | number)[] | null;
        readonly [attribute: string]: any;
    } | null;
    readonly visitorId?: string | null;
    readonly [attribute: string]: any;
}
interface Evaluation {
    readonly value: unknown;
    readonly enabled: boolean;
    readonly variant?: string;
    readonly reason: "STATIC" | "DEFAULT" | "TARGETING_MATCH" | "SPLIT" | "DISABLED" | "ERROR";
    readonly rule?: number;
    readonly unmet?: string;
}
declare const NO_RESULT: Evaluation;
declare function isOn(value: unknown): boolean;
declare function isSwitchedOff(definition: unknown): boolean;
declare function isSwitch(value: unknown): boolean;
declare function result(value: unknown, reason: Evaluation["reason"], variant?: string, rule?: number): Evaluation;
type Test = (context: FlagContext, now: number) => boolean;
type Rule = (context: FlagContext, now: number) => Evaluation | undefined;
type Schedule = (now: number) => number;
interface FlagInfo {
    readonly description?: string;
    readonly owner?: string;
    readonly kind?: "release" | "experiment" | "ops" | "permission";
    readonly createdAt?: number;
    readonly removeBy?: number;
    readonly deprecated?: boolean | string;
    readonly serverOnly?: boolean;
    readonly variants?: ReadonlyMap<string, unknown>;
}
interface Prerequisite {
    readonly key: string;
    readonly label: string;
    readonly isMet: (evaluation: Evaluation) => boolean;
}
interface Flag {
    readonly otherwise: Evaluation;
    readonly rules?: readonly Rule[];
    readonly requires?: readonly Prerequisite[];
    readonly disabled?: Evaluation;
    readonly schedules?: readonly Schedule[];
    readonly values?: readonly unknown[];
    readonly info?: FlagInfo;
}
declare function fixedFlag(value: unknown): Flag;
declare function switchedOff(): Evaluation;
type IdOf = (context: FlagContext) => string | undefined;
declare function toId(value: unknown): string | undefined;
declare const userId: IdOf;
declare function idBy(by: string | undefined): IdOf;
declare function isInRollout(percent: number, salt: string, idOf?: IdOf): Test;
type Path = readonly (string | number)[];
type Cause = string | false;
declare class FlagError extends Error {
    readonly code: number;
    readonly path: (string | number)[];
    line?: number;
    column?: number;
    constructor(code: number, cause: Cause, word?: string, known?: Iterable<string> | false);
}
declare function fail(code: number, cause: Cause, word?: string, known?: Iterable<string> | false): never;
declare function at<V, T>(step: string | number, value: V, read: (value: V) => T): T;
declare function quote(text: unknown): string;
interface FlagProblem {
    readonly key?: string;
    readonly severity: "error" | "warning";
    readonly message: string;
    readonly code: number;
    readonly path: readonly (string | number)[];
}
declare class FlagTable {
    readonly entries: ReadonlyMap<string, Flag>;
    readonly problems: FlagProblem[];
    constructor(entries: ReadonlyMap<string, Flag>, problems?: FlagProblem[]);
}
type Decide = (key: string) => Evaluation | undefined;
declare function decider({ entries }: FlagTable, context: FlagContext, now: number): Decide;
declare function applyRules(flag: Flag, context: FlagContext, now: number): Evaluation;
declare function nextChange({ entries }: FlagTable, now: number): number;
declare function decidedFlags(results: Iterable<readonly [
    string,
    Evaluation
]>): FlagTable;
interface FlagSet {
    readonly keys: string[];
    readonly problems: FlagProblem[];
    isEnabled(key: string, context?: FlagContext, now?: number): boolean;
    evaluate(key: string, context?: FlagContext, now?: number): Evaluation;
    evaluateAll(context?: FlagContext, now?: number): Map<string, Evaluation>;
    describe(key: string): FlagInfo | undefined;
    nextChange(now: number): number;
}
declare class CompiledFlags extends FlagTable implements FlagSet {
    readonly paths: ReadonlyMap<string, Path>;
    private switches?;
    private allKeys?;
    constructor(entries: ReadonlyMap<string, Flag>, problems: FlagProblem[], paths: ReadonlyMap<string, Path>);
    get keys(): string[];
    isEnabled(key: string, context?: FlagContext, now?: number): boolean;
    evaluate(key: string, context?: FlagContext, now?: number): Evaluation;
    evaluateAll(context?: FlagContext, now?: number): Map<string, Evaluation>;
    describe(key: string): FlagInfo | undefined;
    nextChange(now: number): number;
    private decide;
}
declare function murmurAfter(prefix: string, seed?: number): (text: string) => number;
declare function serveIf(test: Test, evaluation: Evaluation): Rule;
declare function allOf(tests: readonly Test[]): Test;
declare function isListedUser(ids: readonly string[]): Test;
declare function isInListedGroup(names: readonly string[]): Test;
declare function changesAt(moments: readonly number[]): Schedule;
declare function prerequisite(label: string): Prerequisite;
declare function compileExpression(source: string, environment: string): Test;
declare function semver(a: unknown, b: unknown): number;
declare function nearest(word: string, known: Iterable<string>, maxEdits?: number): string | undefined;
declare function parseDate(text: string): number;
declare function asDate(value: unknown): number;
type Fields = Readonly<Record<string, unknown>>;
type ReadField = <T>(name: string, read: (value: unknown) => T) => T | undefined;
declare function isObject(value: unknown): value is Fields;
declare function mustBe(what: Cause): never;
declare function asObject(value: unknown): Fields;
declare function asText(value: unknown): string;
declare function asSwitch(value: unknown): boolean;
declare function asPercent(value: unknown): number;
declare function asIds(value: unknown): string[];
declare function asList<T>(value: unknown, readItem: (item: unknown, index: number) => T): T[];
declare function field<T>(object: Fields, name: string, read: (value: unknown) => T): T | undefined;
declare function withFields(value: unknown, known: readonly string[]): Fields;
declare function frozenCopy(value: unknown): unknown;
declare function findNames(object: Fields, name: string): string[];
declare function findName(object: Fields, name: string): string | undefined;
declare function findBlock(blocks: Fields, environment: string): string | undefined;
declare function readLifecycle(reading: Reading, key: string, path: Path, definition: Fields, read: ReadField): Record<string, unknown>;
declare const MAX_KEY_LENGTH = 512;
declare class Reading {
    #private;
    readonly environment: string;
    readonly readInfo?: typeof readLifecycle | undefined;
    readonly paths?: Map<string, Path> | undefined;
    readonly entries: Map<string, Flag>;
    readonly problems: FlagProblem[];
    readonly broken: Set<string>;
    readonly text: string | undefined;
    constructor(input: unknown, environment: string, readInfo?: typeof readLifecycle | undefined, paths?: Map<string, Path> | undefined);
    document(): unknown;
    keysOf(object: object): string[];
    attempt<T>(severity: FlagProblem["severity"], path: Path, read: () => T, key?: string): T | undefined;
    define(key: string, path: Path, build: Flag | (() => Flag), isKilled?: boolean): void;
    reject(key: string, path: Path, error: unknown, isKilled?: boolean): void;
    report(severity: FlagProblem["severity"], path: Path, error: unknown, key?: string): void;
}
declare function foreignShape(reading: Reading): "featureList" | "microsoft" | "unleash" | "expressions" | "featureMap" | undefined;
declare function foreignText(text: string): "checklist" | "envVars" | undefined;
declare function readNative(reading: Reading): void;
declare function isWrapper(document: Fields, name: string): boolean;
declare function keysAsWritten(object: object): string[];
declare function parseJson(text: string): unknown;
type FlagDocument = string | ArrayBuffer | ArrayBufferView | object;
interface FlagFormat {
    readonly ɵread: (reading: Reading) => void;
}
interface ReadOptions {
    readonly environment?: string;
    readonly format?: FlagFormat;
}
declare function readFlags(document: FlagDocument, options?: ReadOptions): FlagSet;
declare function readTable(document: FlagDocument, { environment, format }: ReadOptions, readInfo?: Reading["readInfo"], paths?: Reading["paths"]): FlagTable;
declare function checkSize(bytes: number): void;
declare function checkDepth(depth: number): void;
declare function isDefinition(written: Fields): boolean;
export { readFlags, BROKEN_DEPENDENCY as ɵBROKEN_DEPENDENCY, CompiledFlags as ɵCompiledFlags, DUPLICATE as ɵDUPLICATE, FlagError as ɵFlagError, FlagTable as ɵFlagTable, MAX_KEY_LENGTH as ɵMAX_KEY_LENGTH, NOT_FLAGS as ɵNOT_FLAGS, NO_RESULT as ɵNO_RESULT, PROBABLE_MISTAKE as ɵPROBABLE_MISTAKE, Reading as ɵReading, TOO_DEEP as ɵTOO_DEEP, TOO_LARGE as ɵTOO_LARGE, UNKNOWN_FIELD as ɵUNKNOWN_FIELD, UNKNOWN_NAME as ɵUNKNOWN_NAME, UNSUPPORTED_RULE as ɵUNSUPPORTED_RULE, VERBOSE as ɵVERBOSE, WRONG_VALUE as ɵWRONG_VALUE, YAML_SYNTAX as ɵYAML_SYNTAX, allOf as ɵallOf, applyRules as ɵapplyRules, asDate as ɵasDate, asIds as ɵasIds, asList as ɵasList, asObject as ɵasObject, asPercent as ɵasPercent, asSwitch as ɵasSwitch, asText as ɵasText, at as ɵat, changesAt as ɵchangesAt, checkDepth as ɵcheckDepth, checkSize as ɵcheckSize, compileExpression as ɵcompileExpression, decidedFlags as ɵdecidedFlags, decider as ɵdecider, fail as ɵfail, field as ɵfield, findBlock as ɵfindBlock, findName as ɵfindName, findNames as ɵfindNames, fixedFlag as ɵfixedFlag, foreignShape as ɵforeignShape, foreignText as ɵforeignText, frozenCopy as ɵfrozenCopy, idBy as ɵidBy, isDefinition as ɵisDefinition, isInListedGroup as ɵisInListedGroup, isInRollout as ɵisInRollout, isListedUser as ɵisListedUser, isObject as ɵisObject, isOn as ɵisOn, isSwitch as ɵisSwitch, isSwitchedOff as ɵisSwitchedOff, isWrapper as ɵisWrapper, keysAsWritten as ɵkeysAsWritten, murmurAfter as ɵmurmurAfter, mustBe as ɵmustBe, nearest as ɵnearest, nextChange as ɵnextChange, parseDate as ɵparseDate, parseJson as ɵparseJson, prerequisite as ɵprerequisite, quote as ɵquote, readLifecycle as ɵreadLifecycle, readNative as ɵreadNative, readTable as ɵreadTable, result as ɵresult, semver as ɵsemver, serveIf as ɵserveIf, switchedOff as ɵswitchedOff, toId as ɵtoId, userId as ɵuserId, withFields as ɵwithFields };
export type { Evaluation, FlagContext, FlagDocument, FlagFormat, FlagInfo, FlagProblem, FlagSet, ReadOptions, Fields as ɵFields, Flag as ɵFlag, Path as ɵPath, Prerequisite as ɵPrerequisite, Rule as ɵRule, Schedule as ɵSchedule, Test as ɵTest };
