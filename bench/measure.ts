export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs each contestant once per round, in an order that rotates, so that a busy moment on the machine
 * hits them alike. Gives the median of what each returns. The first round only warms up.
 */
export async function inTurns<Name extends string>(
  contestants: Record<Name, () => number | Promise<number>>,
  rounds: number,
): Promise<Record<Name, number>> {
  const names = Object.keys(contestants) as Name[];
  const samples = new Map(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round <= rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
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
  verdict: string,
): void {
  console.log(`\n${work}`);
  for (const [name, figure] of Object.entries(figures)) {
    console.log(
      `  ${name.padEnd(34)}${Number(figure.toPrecision(3)).toLocaleString('en').padStart(10)} ${unit}`,
    );
  }
  console.log(`  ${verdict}`);
}

export function atLeast(what: string, ratio: number, goal: number): string {
  return `${what}: ${ratio.toFixed(2)}×, goal at least ${+goal.toFixed(2)}×, ${ratio >= goal ? 'met' : 'MISSED'}`;
}

export function atMost(what: string, ratio: number, goal: number): string {
  return `${what}: ${ratio.toFixed(2)}×, goal at most ${goal}×, ${ratio <= goal ? 'met' : 'MISSED'}`;
}
