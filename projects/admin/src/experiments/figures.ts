import { Estimate, Finding } from 'ngx-flagline/internal/definitions';

const PRECISION = { maximumSignificantDigits: 3 };
const SHARES = new Intl.NumberFormat('en', { style: 'percent', ...PRECISION });
const SMALL_SUMS = new Intl.NumberFormat('en', PRECISION);
const SUMS = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const LIFTS = new Intl.NumberFormat('en', {
  style: 'percent',
  signDisplay: 'exceptZero',
  maximumFractionDigits: 1,
});

export function describeMean(mean: number, kind: Finding['kind']): string {
  if (kind === 'share') return SHARES.format(mean);
  return (Math.abs(mean) < 1 ? SMALL_SUMS : SUMS).format(mean);
}

export function describeLift(lift: number): string {
  return LIFTS.format(lift).replace('-', '−');
}

export function describeInterval([low, high]: NonNullable<Estimate['interval']>): string {
  return `${describeLift(low)} to ${describeLift(high)}`;
}
