import { Progress } from '../scan/progress';
import { STAGES } from './passes';
import { Project } from './project/project';
import { Workspace } from './project/workspace';
import { Edits } from './text/edits';

const MAX_STEPS = 500;

/** Runs the passes until none has anything to do, and gives the project as they leave it. */
export function rewrite({ files, open }: Workspace): Project {
  let project = open();
  const progress = new Progress(project.everyText().size);
  try {
    for (let step = 1; step <= MAX_STEPS; step++) {
      progress.say(`Rewriting ${project.sources.length} files, step ${step}`);
      const edits = nextEdits(project);
      files.apply(edits);
      if (!edits.byFile.size) return project;
      project = open();
      refuseBrokenSyntax(project);
    }
  } finally {
    progress.clear();
  }
  throw new Error(
    'Nothing was changed, because the rewrite did not come to an end. Please report this.',
  );
}

/** Those of the first pass that has any, with the notes of the passes before it. */
function nextEdits(project: Project): Edits {
  const edits = new Edits();
  for (const pass of STAGES.flat()) {
    pass(project, edits);
    if (edits.byFile.size) break;
  }
  return edits;
}

function refuseBrokenSyntax({ sources, specs, evaluator, isChanged }: Project): void {
  const broken = [...sources, ...specs].find(
    (source) =>
      isChanged(source.fileName) && evaluator.program.getSyntacticDiagnostics(source).length,
  );
  if (broken) {
    throw new Error(
      `${broken.fileName}: nothing was changed, because the rewrite would break this file. Remove the flag from it by hand, and please report this.`,
    );
  }
}
