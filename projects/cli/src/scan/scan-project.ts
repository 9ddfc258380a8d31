import { scanCode } from './code/scan-code';
import { Progress } from './progress';
import { loadAngularCompiler, loadTypeScript } from './project/compilers';
import { createProgram } from './project/program';
import { findSourceFiles, readSource } from './project/source-files';
import { Sightings } from './sightings';
import { scanTemplate } from './templates/scan-template';
import { mayReadFlags } from './templates/template';
import { createEvaluator } from './values/create-evaluator';

/** Finds every place under `folder` that reads a flag. One bad file never stops it. */
export async function scanProject(
  folder: string,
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

  const files = findSourceFiles(folder, skip);
  if (!files.length)
    throw new Error(
      `${folder}: it has no TypeScript or JavaScript files. Name the folder that holds the code.`,
    );
  const ts = loadTypeScript(folder);
  const progress = new Progress(files.length);
  try {
    let read = 0;
    const program = createProgram(ts, files, (path, parse) => {
      progress.show('Reading files', ++read, files.length);
      return attempt(path, () => parse(readSource(path)));
    });
    const evaluator = createEvaluator(ts, program);
    const templates = files.flatMap((path, index) => {
      progress.show('Scanning code', index + 1, files.length);
      const source = program.getSourceFile(path);
      if (!source) return [];
      for (const { start, messageText } of program.getSyntacticDiagnostics(source).slice(0, 1)) {
        const cause = `syntax error (${ts.flattenDiagnosticMessageText(messageText, ' ')})`;
        sightings.addGap(cause, { source, offset: start, end: start });
      }
      return attempt(path, () => scanCode(evaluator, source, sightings).filter(mayReadFlags)) ?? [];
    });
    // A back end has no templates, and need not have Angular.
    if (templates.length) {
      const compiler = await loadAngularCompiler(folder);
      templates.forEach((template, index) => {
        progress.show('Scanning templates', index + 1, templates.length);
        attempt(template.place.source.fileName, () => scanTemplate(compiler, template, sightings));
      });
    }
  } finally {
    progress.clear();
  }
  return { files: files.length, sightings };
}
