/** The fields of an environment's block in a definition. */
export const BLOCK_FIELDS: readonly string[] = [
  'enabled',
  'default',
  'variants',
  'rules',
  'requires',
  'salt',
  'description',
  'owner',
  'kind',
  'createdAt',
  'removeBy',
  'deprecated',
  'serverOnly',
];

export const FLAG_FIELDS: readonly string[] = /* @__PURE__ */ BLOCK_FIELDS.concat('environments');
