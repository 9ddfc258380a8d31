/** `JSON.stringify`, except that a bigint becomes its digits as text and does not throw. */
export function toJson(data: unknown): string {
  return JSON.stringify(data, (_, value) => (typeof value === 'bigint' ? `${value}` : value));
}
