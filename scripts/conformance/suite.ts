/** One published case: `check` throws if Flagline's result is not the expected one. */
export interface Case {
  readonly name: string;
  readonly check: () => void;
}

/** Finds its cases in the conformance folder. */
export type Suite = (folder: string) => Case[] | Promise<Case[]>;

export interface Tally {
  passed: number;
  /** One line for each failure. */
  readonly failures: string[];
}

/** A suite that cannot be loaded, or has no cases, counts as a failure. */
export async function runSuite(suite: Suite, folder: string): Promise<Tally> {
  const tally: Tally = { passed: 0, failures: [] };
  try {
    const cases = await suite(folder);
    if (!cases.length) tally.failures.push(`no cases found in ${folder}`);
    for (const { name, check } of cases) {
      try {
        check();
        tally.passed++;
      } catch (error) {
        tally.failures.push(`${name}: ${(error as Error).message}`);
      }
    }
  } catch (error) {
    tally.failures.push(`cannot load the cases: ${(error as Error).message}`);
  }
  return tally;
}
