import { scanCode } from './code/scan-code';
import { Progress } from './progress';
import { loadAngularCompiler } from './project/compilers';
import { openProject } from './project/open-project';
import { Sightings } from './sightings';
import { scanTemplate } from './templates/scan-template';
import { mayReadFlags } from './templates/template';
import { createEvaluator } from './values/create-evaluator';

/** Finds every place under `folders`, or in what they import, that reads a flag. One bad file never stops it. */
export async function scanProject(
  folders: readonly string[],
): Promise<{ files: number; sightings: Sightings }> {
  const sightings = new Sightings();
  const skip = (fileName: string, { message }: Error): void =>
    sightings.addGap(`this cannot be read (${message})`, {
      source: { fileName, text: '' },
      offset: 0,
      end: 0,
    });
  const attempt = <T>(path: string, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      return void skip(path, error as Error);
    }
  };

  const { ts, program, sources } = openProject(folders, skip);
  const progress = new Progress(sources.length);
  try {
    const evaluator = createEvaluator(ts, program);
    const templates = sources.flatMap((source, index) => {
      progress.show('Scanning code', index + 1, sources.length);
      for (const { start, messageText } of program.getSyntacticDiagnostics(source).slice(0, 1)) {
        const cause = `syntax error (${ts.flattenDiagnosticMessageText(messageText, ' ')})`;
        sightings.addGap(cause, { source, offset: start, end: start });
      }
      return (
        attempt(source.fileName, () =>
          scanCode(evaluator, source, sightings).filter(mayReadFlags),
        ) ?? []
      );
    });
    // A back end has no templates, and need not have Angular.
    if (templates.length) {
      const compiler = await loadAngularCompiler(folders[0]);
      templates.forEach((template, index) => {
        progress.show('Scanning templates', index + 1, templates.length);
        attempt(template.place.source.fileName, () => scanTemplate(compiler, template, sightings));
      });
    }
  } finally {
    progress.clear();
  }
  return { files: sources.length, sightings };
}
