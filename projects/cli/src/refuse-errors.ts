import { UnusableFile } from './load-file';
import { FileOptions } from './options';
import { Finding, printFindings, setExitStatus } from './output/findings';
import { printJson } from './output/terminal';

/** Stops a command that generates code, because of errors in the flag file. */
class Refusal extends Error {
  constructor(readonly findings: readonly Finding[]) {
    super();
  }
}

export function refuseErrors(findings: readonly Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === 'error');
  // Several environments may share one mistake.
  const distinct = new Map(
    errors.map((error) => [`${error.file}:${error.line} ${error.message}`, error]),
  );
  if (distinct.size) throw new Refusal([...distinct.values()]);
}

/** Runs `generate`, and reports a refusal as errors found. Only JSON goes to standard output. */
export async function reportingRefusal(
  { json }: FileOptions,
  generate: () => Promise<void>,
): Promise<void> {
  try {
    await generate();
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof UnusableFile)) throw error;
    const problems = error instanceof Refusal ? error.findings : [error.finding];
    if (json) printJson({ problems });
    else printFindings(problems, process.stderr);
    setExitStatus(problems);
  }
}
