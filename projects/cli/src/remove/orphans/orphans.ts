import { Pass } from '../pass';
import { Sweep } from './deleting/sweep';
import { sweepEmptied } from './emptied';
import { sweepImport } from './imports';
import { sweepInjection } from './injections';
import { isKeyEntry, sweepExport, sweepKeyEntry } from './keys';
import { sweepLocal } from './locals';
import { sweepMember } from './members';
import { sweepTemplateImports } from './template-imports';
import { declarationsIn } from './uses/declarations';
import { mayHaveLostUse } from './uses/mentions';

/** Each is shown a declaration, and passes over one that is not of its kind. */
const SEEN_BY_OTHER_FILES = [
  sweepMember,
  sweepInjection,
  sweepKeyEntry,
  sweepExport,
  sweepTemplateImports,
];
const EVERY_KIND = [...SEEN_BY_OTHER_FILES, sweepEmptied, sweepLocal, sweepImport];

/** Deletes what had a use before the removal and has none now. */
export const deleteOrphans: Pass = (project, edits) => {
  if (project.original === project) return;
  const sweep = new Sweep(project);
  for (const source of [...project.sources, ...project.specs]) {
    const isChanged = project.isChanged(source.fileName);
    const kinds = isChanged ? EVERY_KIND : SEEN_BY_OTHER_FILES;
    const candidates = declarationsIn(project, source).filter(
      (node) =>
        isChanged ||
        node.name.text === 'imports' ||
        mayHaveLostUse(project, node.name.text) ||
        isKeyEntry(project, node),
    );
    for (let size = -1; size < sweep.size;) {
      size = sweep.size;
      for (const node of candidates.filter(sweep.stays)) kinds.forEach((kind) => kind(sweep, node));
    }
  }
  sweep.record(edits);
};
