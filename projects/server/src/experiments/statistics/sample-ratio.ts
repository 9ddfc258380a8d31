/** Beyond this, erfc(√x) is below 1e-18. */
const ERFC_VANISHES = 40;

interface Share {
  readonly subjects: number;
  readonly weight: number;
}

/** The chance that a fair split strays at least this far from its weights: Pearson's chi-square. */
export function sampleRatioChance(shares: readonly Share[]): number {
  const open = shares.filter(({ weight }) => weight > 0);
  const allSubjects = open.reduce((sum, { subjects }) => sum + subjects, 0);
  const allWeight = open.reduce((sum, { weight }) => sum + weight, 0);
  if (open.length < 2 || !allSubjects) return 1;

  const statistic = open.reduce((sum, { subjects, weight }) => {
    const expected = (allSubjects * weight) / allWeight;
    return sum + (subjects - expected) ** 2 / expected;
  }, 0);
  return chiSquareTail(statistic, open.length - 1);
}

/**
 * With x half the statistic, the tail for one degree of freedom is erfc(√x), and for none it is 0.
 * Going from 2a degrees to 2a + 2 adds xᵃ e⁻ˣ / Γ(a + 1).
 */
function chiSquareTail(statistic: number, degrees: number): number {
  const x = statistic / 2;
  const isOdd = degrees % 2 === 1;
  let tail = isOdd ? erfcOfRoot(x) : 0;
  let term = isOdd ? firstOddTerm(x) : Math.exp(-x);
  for (let a = isOdd ? 0.5 : 0; a < degrees / 2; a++) {
    tail += term;
    term *= x / (a + 1);
  }
  return tail;
}

/** All the odd terms together make erf(√x). */
function erfcOfRoot(x: number): number {
  if (x > ERFC_VANISHES) return 0;
  let erf = 0;
  let term = firstOddTerm(x);
  for (let a = 0.5; term > erf * Number.EPSILON; a++) {
    erf += term;
    term *= x / (a + 1);
  }
  return Math.max(0, 1 - erf);
}

function firstOddTerm(x: number): number {
  return 2 * Math.sqrt(x / Math.PI) * Math.exp(-x);
}
