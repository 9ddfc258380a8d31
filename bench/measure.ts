export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs each contestant once per round, and gives the median of what each returns. The first round only
 * warms up. The order is random, since whoever follows a heavy contestant pays for its garbage.
 */
export async function inTurns<Name extends string>(
  contestants: Record<Name, () => number | Promise<number>>,
  rounds: number,
): Promise<Record<Name, number>> {
  const names = Object.keys(contestants) as Name[];
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round <= rounds; round++) {
    const waiting = [...names];
    while (waiting.length) {
      const [name] = waiting.splice(Math.floor(Math.random() * waiting.length), 1);
      const sample = await contestants[name]();
      if (round) samples.get(name)!.push(sample);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(samples.get(name)!)])) as Record<
    Name,
    number
  >;
}

export function milliseconds(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Prints one piece of work: each figure, and then how it stands against the goal. */
export function report(
  work: string,
  unit: string,
  figures: Record<string, number>,
  ...verdicts: string[]
): void {
  console.log(`\n${work}`);
  for (const [name, figure] of Object.entries(figures)) {
    console.log(
      `  ${name.padEnd(34)}${Number(figure.toPrecision(3)).toLocaleString('en').padStart(10)} ${unit}`,
    );
  }
  for (const verdict of verdicts) console.log(`  ${verdict}`);
}

export function atLeast(what: string, ratio: number, goal: number): string {
  return `${what}: ${ratio.toFixed(2)}×, goal at least ${+goal.toFixed(2)}×, ${ratio >= goal ? 'met' : 'MISSED'}`;
}

export function atMost(what: string, ratio: number, goal: number): string {
  return `${what}: ${ratio.toFixed(2)}×, goal at most ${goal}×, ${ratio <= goal ? 'met' : 'MISSED'}`;
}
