import { deepEqual, match, notEqual } from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, it } from 'node:test';
import { recordDeclarations } from './declarations';
import { nameBreaks } from './names';

const RELEASED = `
interface InputSignal<T> { get: () => T; set: (value: T) => void }
declare const BRAND: unique symbol;
interface Options { timeout?: number; source: string | { url: string; poll?: number } }
interface Result { value: unknown; reason: 'STATIC' | 'SPLIT'; rule?: number }
interface Store { load(): Promise<string> }
interface RouteData { redirect?: string }
interface Feature { [BRAND]: true; ɵproviders: string[] }
type Key = string | number;
type Value<K, Otherwise = unknown> = K extends 'a' ? boolean : Otherwise;
declare function read(options: Options, now?: number): Promise<Result>;
declare function serve(store: Store, ...features: Feature[]): void;
declare const LIMIT: number;
declare const ɵinternal: string;
declare class Service {
  private state;
  constructor(name: string | URL);
  static create(): Service;
  isOn(key: string | string[]): boolean;
  get(key: string): unknown;
  get<T>(key: string | symbol, fallback: T): T;
  ɵpeek(): void;
}
declare class Directive {
  flag: InputSignal<string>;
  static ɵdir: Declaration<Directive, "[flag]", never, {
    "flag": { "alias": "flag"; "required": true; };
    "else": { "alias": "flagElse"; "required": false; };
  }, {}>;
}
declare class Pipe { static ɵpipe: Declaration<Pipe, "flag", true, {}, {}> }
type Declaration<A, B, C, D, E> = unknown;
export { read, serve, LIMIT, ɵinternal, Service, Directive, Pipe };
export type { Options, Result, Store, RouteData, Feature, Key, Value };
`;

const scratch = mkdtempSync(join(tmpdir(), 'flagline-names-'));
after(() => rmSync(scratch, { recursive: true }));

function built(entries: Record<string, string>) {
  const folder = mkdtempSync(join(scratch, 'package-'));
  const exports: Record<string, object> = {};
  for (const [subpath, text] of Object.entries(entries)) {
    const types = `./${join('dist', subpath, 'index.d.ts')}`;
    exports[subpath] = { types };
    mkdirSync(dirname(join(folder, types)), { recursive: true });
    writeFileSync(join(folder, types), text);
  }
  const manifest = { name: 'ngx-flagline', version: '0.1.0' };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, exports }));
  // As ng-packagr leaves one.
  writeFileSync(join(folder, 'dist/package.json'), '{ "name": "library" }');
  return folder;
}

function breaks(was: Record<string, string>, now: Record<string, string>) {
  const record = mkdtempSync(join(scratch, 'record-'));
  recordDeclarations(built(was), record);
  return nameBreaks(record, built(now));
}

function edited(from: string, to: string) {
  const text = RELEASED.replace(from, to);
  notEqual(text, RELEASED);
  return text;
}

const BREAKS: [what: string, from: string, to: string, message: RegExp][] = [
  ['a value goes', 'serve, LIMIT', 'serve', /LIMIT is gone/],
  ['a type goes', 'Feature, Key,', 'Feature,', /Key is gone/],
  ['a class is left as a type', ' Service, D', ' type Service, D', /Service, as a value, is gone/],
  ['a constant changes type', 'LIMIT: number', 'LIMIT: string', /LIMIT has narrowed/],
  ['a union loses a case', 'Key = string | number', 'Key = string', /Key has narrowed/],
  ['a type argument is demanded', 'Otherwise = unknown', 'Otherwise', /Value has narrowed/],
  ['an option goes', 'timeout?: number;', '', /read\(options\)\.timeout is gone/],
  ['a nested option goes', 'poll?: number', '', /\.source\.poll is gone/],
  ['an option is demanded', 'timeout?', 'timeout', /read has narrowed/],
  ['an option takes less', 'source: string |', 'source:', /read has narrowed/],
  ['a last parameter goes', ', now?: number', '', /read\(now\) is gone/],
  ['a parameter is demanded', 'now?', 'now', /read has narrowed/],
  ['a result loses an optional member', 'rule?: number', '', /read\(\)\.rule is gone/],
  ['a result loses a literal', " | 'SPLIT'", '', /\.reason "SPLIT" is gone/],
  ['a result may lack a member', 'value: unknown', 'value?: unknown', /read has narrowed/],
  ['what users implement needs more', 'load()', 'close(): void; load()', /serve has narrowed/],
  ['a type in no signature needs more', 'redirect?', 'redirect', /RouteData has narrowed/],
  ['a method takes less', 'string | string[]', 'string', /Service has narrowed/],
  ['an overload takes less', 'string | symbol', 'string', /Service has narrowed/],
  ['a generic overload promises less', 'T): T;', 'T): unknown;', /Service\.get<T>.* is gone/],
  ['a constructor takes less', 'string | URL', 'string', /Service has narrowed/],
  ['a method becomes private', 'isOn(', 'private isOn(', /Service\.isOn is gone/],
  ['a static method goes', 'static create(): Service;', '', /Service\.create is gone/],
  ['a selector changes', '"[flag]"', '"[feature]"', /selector \[flag\] is gone/],
  ['an input is renamed', '"flagElse"', '"otherwise"', /input flagElse is gone/],
  ['an input is demanded', '"required": false', '"required": true', /Directive has narrowed/],
  ['an input takes less', 'InputSignal<string>', "InputSignal<'a'>", /Directive has narrowed/],
  ['a pipe is renamed', 'Pipe, "flag"', 'Pipe, "feature"', /pipe flag is gone/],
  ['a type cannot be found', 'LIMIT: number', "LIMIT: import('./no').N", /cannot be checked/],
];

for (const [what, from, to, message] of BREAKS) {
  it(`fails when ${what}`, () =>
    match(breaks({ '.': RELEASED }, { '.': edited(from, to) }).join('\n'), message));
}

const WIDENINGS: [what: string, from: string, to: string][] = [
  ['a new export', 'export {', 'export declare const added: 1; export {'],
  ['a new optional parameter', 'now?: number', 'now?: number, more?: string'],
  ['a new option', 'timeout?: number;', 'timeout?: number; retries?: number;'],
  ['an option that takes more', 'timeout?: number', 'timeout?: number | (() => number)'],
  ['a new member of a result', 'rule?: number', 'rule?: number; key: string'],
  ['a new optional method to implement', 'load()', 'close?(): void; load()'],
  ['a wider type in no signature', 'redirect?: string', 'redirect?: string | (() => string)'],
  ['a wider union', 'Key = string | number', 'Key = string | number | symbol'],
  ['a method that takes more', 'string | string[]', 'string | string[] | object'],
  ['a new method and overload', 'get(key: string)', 'add(): void; get(): 1; get(key: string)'],
  ['an input that takes more', 'InputSignal<string>', 'InputSignal<string | number>'],
  ['a new input', '"else":', '"is": { "alias": "flagIs"; "required": false; }; "else":'],
  ['a second selector', '"[flag]"', '"[flag], [feature]"'],
  ['other private members', 'private state;', '#private; private store;'],
  ['another ɵ member', 'ɵproviders: string[]', 'ɵplugin: number'],
  ['the loss of a ɵ name', ' ɵinternal,', ''],
];

for (const [what, from, to] of WIDENINGS) {
  it(`passes ${what}`, () => deepEqual(breaks({ '.': RELEASED }, { '.': edited(from, to) }), []));
}

it('fails when an entry point goes, unless it is internal', () => {
  const entry = 'export declare const a: 1;';
  deepEqual(breaks({ '.': entry, './core': entry, './internal/core': entry }, { '.': entry }), [
    'ngx-flagline/core is gone.',
  ]);
});

it('follows names into an internal entry point, each side into its own', () => {
  const behind = (text: string) => ({
    '.': `export { read, serve, LIMIT, Service, Directive, Pipe } from 'ngx-flagline/internal/core';
      export type { Options, Result, Store, RouteData, Feature, Key, Value } from 'ngx-flagline/internal/core';`,
    './internal/core': text,
  });
  const narrowed = behind(edited('string | string[]', 'string'));
  deepEqual(breaks({ '.': RELEASED }, behind(RELEASED)), []);
  match(breaks({ '.': RELEASED }, narrowed).join(), /Service has narrowed/);
  match(breaks(behind(RELEASED), narrowed).join(), /Service has narrowed/);
});
