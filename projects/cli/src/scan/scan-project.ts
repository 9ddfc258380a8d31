import type ts from 'typescript';
import { scanCode } from './code/scan-code';
import { Progress } from './progress';
import { loadAngularCompiler } from './project/compilers';
import { openProject } from './project/open-project';
import { readSource } from './project/source-files';
import { Sightings } from './sightings';
import { scanTemplate } from './templates/scan-template';
import { mayReadFlags, Template } from './templates/template';
import { createEvaluator } from './values/create-evaluator';
import { Evaluator } from './values/evaluator';

/** Finds every place under `folders`, or in what they import, that reads a flag. One bad file never stops it. */
export async function scanProject(
  folders: readonly string[],
): Promise<{ files: number; sightings: Sightings }> {
  const sightings = new Sightings();
  const { ts, program, sources } = openProject(folders, skipInto(sightings));
  await scanSources(createEvaluator(ts, program), sources, folders[0], sightings, readSource);
  return { files: sources.length, sightings };
}

/** Gives a function that notes a file as unreadable. */
export function skipInto(sightings: Sightings): (fileName: string, error: Error) => void {
  return (fileName, { message }) =>
    sightings.addGap(`this cannot be read (${message})`, {
      source: { fileName, text: '' },
      offset: 0,
      end: 0,
    });
}

/** Notes what these files and their templates read. Gives every template, with its component's file. */
export async function scanSources(
  evaluator: Evaluator,
  sources: readonly ts.SourceFile[],
  folder: string,
  sightings: Sightings,
  read: (path: string) => string,
): Promise<(readonly [owner: ts.SourceFile, template: Template])[]> {
  const { ts, program } = evaluator;
  const attempt = <T>(path: string, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      return void skipInto(sightings)(path, error as Error);
    }
  };

  const progress = new Progress(sources.length);
  try {
    const owned = sources.flatMap((source, index) => {
      progress.show('Scanning code', index + 1, sources.length);
      for (const { start, messageText } of program.getSyntacticDiagnostics(source).slice(0, 1)) {
        const cause = `syntax error (${ts.flattenDiagnosticMessageText(messageText, ' ')})`;
        sightings.addGap(cause, { source, offset: start, end: start });
      }
      const found = attempt(source.fileName, () => scanCode(evaluator, source, sightings, read));
      return (found ?? []).map((template) => [source, template] as const);
    });
    const templates = owned
      .filter(([{ fileName }, template]) => attempt(fileName, () => mayReadFlags(template)))
      .map(([, template]) => template);
    // A back end has no templates, and need not have Angular.
    if (templates.length) {
      const compiler = await loadAngularCompiler(folder);
      templates.forEach((template, index) => {
        progress.show('Scanning templates', index + 1, templates.length);
        attempt(template.place.source.fileName, () => scanTemplate(compiler, template, sightings));
      });
    }
    return owned;
  } finally {
    progress.clear();
  }
}
