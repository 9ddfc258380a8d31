import fc from 'fast-check';
import { readFlags } from 'ngx-flagline/core';

const valuesOf = (input: any, options?: any) =>
  Object.fromEntries(
    [...readFlags(input, options).evaluateAll()].map(([key, { value }]) => [key, value]),
  );

describe('simple files', () => {
  it('reads a map of values, with groups', () => {
    expect(
      valuesOf({ a: true, size: 20, cart: { express: true, wrap: { paper: 'red' } } }),
    ).toEqual({
      a: true,
      size: 20,
      cart: { express: true, wrap: { paper: 'red' } },
      'cart.express': true,
      'cart.wrap': { paper: 'red' },
      'cart.wrap.paper': 'red',
    });
  });

  it('reads flags as a group when other flags stand beside it, and warns of that', () => {
    const flags = readFlags({ flags: { a: true }, verison: 1 });
    expect([flags.isEnabled('flags.a'), flags.problems[0].message]).toEqual([
      true,
      expect.stringContaining('read as a group'),
    ]);
  });

  it('reads an array of the keys that are on', () => {
    expect(valuesOf('["a", "b", "a"]')).toEqual({ a: true, b: true });
  });

  it('picks an environment in any letter case, and production by default', () => {
    const file = { environments: { Staging: { a: true }, production: ['b'] } };
    expect(valuesOf(file, { environment: 'STAGING' })).toEqual({ a: true });
    expect(valuesOf(file)).toEqual({ b: true });
  });

  it('gives an unlisted environment no flags, with a warning', () => {
    const flags = readFlags(
      { environments: { staging: { a: true } } },
      { environment: 'stageing' },
    );
    expect(flags.keys).toEqual([]);
    expect(flags.problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Did you mean "staging"') },
    ]);
  });

  it.each([true, 1, 'true', 'ON', 'Yes', '1', ' on '])('takes %p as on', (value) => {
    expect(readFlags({ a: value }).isEnabled('a')).toBe(true);
  });

  it.each([false, 0, 2, 'false', 'off', '', 'enabled', null, [[true]], {}])(
    'takes %p as off (G5)',
    (value) => {
      expect(readFlags({ a: value }).isEnabled('a')).toBe(false);
    },
  );

  it('gives an unknown key as off with no value', () => {
    expect(readFlags({}).evaluate('constructor')).toEqual({
      value: undefined,
      enabled: false,
      reason: 'ERROR',
    });
  });

  it('treats toString and __proto__ as ordinary flags (G5)', () => {
    const flags = readFlags(
      '{"toString": true, "__proto__": {"polluted": true}, "g": {"__proto__": {"x": 1}}}',
    );
    expect(flags.isEnabled('toString')).toBe(true);
    expect(flags.isEnabled('__proto__.polluted')).toBe(true);
    expect(flags.isEnabled('polluted')).toBe(false);
    expect((flags.evaluate('g').value as any).x).toBeUndefined();
    expect(({} as any).polluted).toBeUndefined();
  });

  it('keeps nine flags when the tenth is malformed (G6)', () => {
    const flags = readFlags([...'abcdefghi', 7]);
    expect(flags.keys).toHaveLength(9);
    expect(flags.problems).toMatchObject([{ severity: 'error', path: [9] }]);
  });

  it.each(['{"a": false, "b": true, "a": true}', '{"g.a": true, "b": true, "g": {"a": true}}'])(
    'leaves out a key that is given twice: %s',
    (text) => {
      const flags = readFlags(text);
      const [{ key, message }] = flags.problems;
      expect(message).toContain('duplicate key');
      expect([flags.isEnabled(key!), flags.isEnabled('b')]).toEqual([false, true]);
    },
  );

  it('is not affected when the caller changes the object afterwards', () => {
    const document = { list: [1] };
    const flags = readFlags(document);
    document.list.push(2);
    expect(flags.evaluate('list').value).toEqual([1]);
  });
});

describe('files as people save them', () => {
  const text =
    '// shop\r\n{ /* note */ "café": "20 € “net”",\u00a0"url": "http://a/*b*/", "on": True, "l": [1,],\r\n}';
  const utf16 = Buffer.from(text, 'utf16le');
  const windows = text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94');

  it.each([
    ['text', text],
    ['text with a byte-order mark', `\ufeff${text}`],
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE with no mark', utf16],
    ['UTF-16BE with no mark', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(windows, 'latin1')],
  ])('reads %s', (_, input) => {
    expect(valuesOf(input)).toEqual({ café: '20 € “net”', url: 'http://a/*b*/', on: true, l: [1] });
  });

  it('parses any JSON as JSON.parse does', () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(4), (value, indent) => {
        const text = JSON.stringify({ list: [value] }, null, indent);
        expect(JSON.stringify(valuesOf(text))).toBe(JSON.stringify(JSON.parse(text)));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('unusable files', () => {
  it.each([
    ['', /empty/],
    ['  // nothing', /empty/],
    ['<!doctype html><html>', /HTML page/],
    ['{\n  "a": true\n  "b": true\n}', /line 3, column 3: expected "," or "}"/],
    ['{\r\n  a: true }', /line 2, column 3: expected a name in double quotes/],
    ['{ “a”: true }', /column 3.*found "“"/],
    ['{"a": "C:\\users"}', /column 11: expected an escape/],
    ['{"a": "open', /closing quote but found the end/],
    ['{"a": 1} {', /column 10: expected the end/],
    ['{"a": 1 /* open', /column 9/],
    ['true', /object or an array/],
    [null, /object or an array/],
    [new Response('{}'), /object or an array/],
  ])('refuses %p with the cause', (input, cause) => {
    expect(() => readFlags(input as any)).toThrow(cause);
  });

  it('names each limit', () => {
    const nested = (depth: number) => '{"a":'.repeat(depth) + '1' + '}'.repeat(depth);
    const circular: any = {};
    circular.self = circular;
    expect(readFlags(nested(64)).keys).toHaveLength(64);
    expect(() => readFlags(nested(65))).toThrow('64 levels');
    expect(() => readFlags(JSON.parse(nested(65)))).toThrow('64 levels');
    expect(() => readFlags('['.repeat(1e6))).toThrow('64 levels');
    expect(() => readFlags(circular)).toThrow('64 levels');
    expect(() => readFlags(new Uint8Array(10 * 2 ** 20 + 1))).toThrow('10 MiB');
    expect(readFlags({ ['k'.repeat(513)]: true }).problems[0].message).toContain('512 characters');
  });

  it.each([
    ['[{"name": "a", "enabled": true}]', 'featureList'],
    ['{"FeatureManagement": {"a": true}}', 'microsoft'],
    ['{"version": 1, "features": [{"name": "a"}]}', 'unleash'],
    ['{"features": {"a": {"enabled": true}}}', 'featureMap'],
    ['{"schemaVersion": 2, "flags": {}}', 'expressions'],
    ['## A\n- [x] Enabled', 'checklist'],
    ['# shop\nFEATURE_A=1', 'envVars'],
  ])('names the format that %p needs', (text, format) => {
    expect(() => readFlags(text)).toThrow(`needs the format ${format}`);
  });
});
