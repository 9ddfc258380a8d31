import fc from 'fast-check';

const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const mapOf = (names, value) =>
  fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3, noNullPrototype: true });
const few = (item) => fc.array(item, { maxLength: 2 });
const merged = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));

const KEYS = ['a', 'b', 'c'];
const text = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '1') });
const plain = fc.oneof(fc.boolean(), fc.integer(), text, fc.constant(null), few(text));
const onOff = fc.constantFrom(true, false, 0, 1, 'ON', ' no ', 'False', '1');
const date = fc.constantFrom(
  '2027-01-10',
  '2027/1/9 8:30',
  '2027-02-01T12:00:00+01:00',
  'Sun, 10 Jan 2027 09:00:00 GMT',
);
const percent = fc.constantFrom(0, 0.5, 25, 100);
const ids = few(fc.oneof(text, fc.maxSafeInteger()));
const variant = fc.constantFrom('plain', 'bold');

const conditions = optional({
  users: ids,
  groups: ids,
  when: fc.constant('user.age >= 18'),
  rollout: fc.oneof(percent, few(fc.record({ at: date, percent }))),
  by: text,
  salt: text,
  from: date,
  until: date,
  description: text,
});
const lifecycle = optional({
  salt: text,
  description: text,
  owner: text,
  kind: fc.constantFrom('release', 'experiment', 'ops', 'permission'),
  createdAt: date,
  removeBy: date,
  deprecated: fc.oneof(onOff, text),
  serverOnly: onOff,
});

function definition(extraRuleFields = {}, hasBlocks = true) {
  const withServing = (served, defaultValue, fixed) => {
    const rules = few(merged(conditions, optional(extraRuleFields), served));
    const block = merged(
      lifecycle,
      optional({ enabled: onOff, rules, default: defaultValue, requires: fc.constant([]) }),
    );
    const blocks = hasBlocks ? { environments: mapOf(['production', 'Staging'], block) } : {};
    return merged(block, fc.record({ rules, ...fixed }), optional(blocks));
  };
  const split = percent.map((share) => ({ plain: share, bold: 100 - share }));
  return fc.oneof(
    withServing(optional({ value: plain }), plain, {}),
    withServing(fc.oneof(fc.record({ variant }), fc.record({ split })), variant, {
      variants: fc.record({ plain, bold: plain }),
    }),
  );
}

function simple(hasBlocks) {
  const entry = fc.oneof(plain, definition({}, hasBlocks));
  return fc.oneof(few(text), {
    weight: 3,
    arbitrary: mapOf(KEYS, fc.oneof(entry, mapOf(KEYS, entry))),
  });
}

const header = optional({ $schema: text, version: fc.constantFrom(1, '1') });

/** Files of every native shape that have nothing wrong with them. */
export const goodFile = fc
  .oneof(
    simple(true),
    merged(header, fc.record({ environments: mapOf(['production', 'Staging'], simple(false)) })),
    merged(
      header,
      fc.record({
        segments: fc.constant({ staff: 'user.isStaff' }),
        flags: mapOf(KEYS, fc.oneof(plain, definition({ segment: fc.constant('staff') }))),
      }),
    ),
  )
  .map((file) => JSON.parse(JSON.stringify(file)));

const ODD_VALUES = [
  null,
  true,
  0,
  1,
  2,
  -1,
  100.5,
  2 ** 53,
  '',
  'plain',
  'on',
  '03/04/2027',
  '2027-02-30',
  [],
  ['a'],
  [0.5],
  [{}],
  {},
  { a: 1 },
  { enabled: true },
];

function containersIn(value) {
  return value && typeof value === 'object'
    ? [value, ...Object.values(value).flatMap(containersIn)]
    : [];
}

/** A good file in which one member is removed, replaced, or added under one of `names`. */
export function mutatedFile(names: string[]) {
  const position = fc.noBias(fc.nat());
  const edit = fc.constantFrom('remove', 'replace', 'replace', 'add', 'add');
  return fc
    .tuple(
      goodFile,
      position,
      position,
      edit,
      fc.constantFrom(...names),
      fc.constantFrom(...ODD_VALUES),
    )
    .map(([good, where, which, edit, name, value]) => {
      const file = JSON.parse(JSON.stringify(good));
      const containers = containersIn(file);
      const target = containers[where % containers.length];
      const keys = Object.keys(target);
      const key = keys[which % keys.length];
      if (edit === 'add' || key === undefined)
        target[Array.isArray(target) ? target.length : name] = value;
      else if (edit === 'replace') target[key] = value;
      else if (Array.isArray(target)) target.splice(+key, 1);
      else delete target[key];
      return file;
    });
}
