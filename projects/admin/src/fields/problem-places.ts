import { Path, Problem } from '../api/replies';

/** The problems at or below `place`, with their paths starting there. */
export function problemsAt(problems: readonly Problem[], ...place: Path): Problem[] {
  return problems
    .filter(({ path }) => place.every((step, index) => step === path[index]))
    .map((problem) => ({ ...problem, path: problem.path.slice(place.length) }));
}
