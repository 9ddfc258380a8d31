const LOCALE = 'en-US';
const COUNT = new Intl.NumberFormat(LOCALE);
const AMOUNT = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 4 });
const SHARE = new Intl.NumberFormat(LOCALE, { style: 'percent', maximumSignificantDigits: 3 });
const CHANGE = new Intl.NumberFormat(LOCALE, {
  style: 'percent',
  maximumSignificantDigits: 2,
  signDisplay: 'exceptZero',
});

/** As in `1,200 subjects`. */
export function counted(count: number, noun: string): string {
  return `${COUNT.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function asAmount(value: number): string {
  return AMOUNT.format(value);
}

export function asShare(value: number): string {
  return SHARE.format(value);
}

/** As in `+12%`. */
export function asChange(value: number): string {
  return CHANGE.format(value);
}
