export interface Reading {
  readonly time: number;
  readonly lift: number;
  readonly interval: readonly [low: number, high: number];
}

/** In a box of 100 by 100, with a lift of zero halfway down. */
interface Shapes {
  /** The lift at the top edge. The bottom edge has its negative. */
  readonly limit: number;
  readonly band: string;
  readonly line: string;
  /** The last interval, as an upright line, and the last lift on it. */
  readonly bar: string;
  readonly dot: string;
}

/** How many times further than the last interval the scale may reach. */
const HEADROOM = 2;
const MIN_LIMIT = 0.01;
/** Browsers draw a shape wrongly if it reaches millions of boxes away. */
const MAX_OVERSHOOT = 100;
/** Leaves room for the last interval's line. */
const RIGHT = 98;

/** SVG paths for at least one reading, oldest first. Early intervals may run off the edges. */
export function shapesOf(readings: readonly Reading[]): Shapes {
  const [first, last] = [readings[0], readings.at(-1)!];
  const widest = Math.max(...readings.map(reachOf));
  const limit = roundUp(Math.max(MIN_LIMIT, Math.min(widest, HEADROOM * reachOf(last))));
  const span = last.time - first.time;

  function point(time: number, lift: number): string {
    const x = span ? (RIGHT * (time - first.time)) / span : 50;
    const height = Math.max(-MAX_OVERSHOOT, Math.min(MAX_OVERSHOOT, lift / limit));
    return `${x.toFixed(2)},${(50 - 50 * height).toFixed(2)}`;
  }

  const highs = readings.map(({ time, interval: [, high] }) => point(time, high));
  const lows = readings.map(({ time, interval: [low] }) => point(time, low));
  return {
    limit,
    band: `M${[...highs, ...[...lows].reverse()].join(' ')}Z`,
    line: `M${readings.map(({ time, lift }) => point(time, lift)).join(' ')}`,
    bar: `M${highs.at(-1)} ${lows.at(-1)}`,
    dot: `M${point(last.time, last.lift)}h0`,
  };
}

function reachOf({ interval }: Reading): number {
  return Math.max(...interval.map(Math.abs));
}

/** To a round number, so that the scale stays still from one refresh to the next. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 2, 3, 5].find((step) => step * unit >= value) ?? 10);
}
