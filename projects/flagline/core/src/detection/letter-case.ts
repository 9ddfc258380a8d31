/** The words of a name, in lower case: `Gift cards`, `giftCards` and `GIFT_CARDS` give the same. */
export function words(name: string): string[] {
  return (
    name
      .normalize()
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

export function kebabCase(name: string): string {
  return words(name).join('-');
}

export function camelCase(name: string): string {
  return words(name)
    .map((word, index) => (index ? word[0].toUpperCase() + word.slice(1) : word))
    .join('');
}

/** One spelling for a field's name: `is_active`, `IsActive` and `is-active` give `isactive`. */
export function plainName(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}
