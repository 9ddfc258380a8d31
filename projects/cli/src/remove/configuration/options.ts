import type ts from 'typescript';
import { scanAgain } from '../leftovers';
import { Pass } from '../pass';
import { placeOf } from '../project/nodes';
import { Project } from '../project/project';
import { entriesIn, Entry, isReliedOn, withoutEntry } from './documents';
import { callsOf, propertyOf, resolved, valueOf } from './literals';

export const SET_UPS = [
  'provideFeatureFlags',
  'providePlainFeatureFlags',
  'FeatureFlagModule.forRoot',
];
const STILL_READ = 'this stays while the flag has a use. Delete it with the last one.';
const RELIED_ON = 'another flag or other code relies on this entry. Delete both by hand.';

/** Takes the key out of the app's `defaults`, and out of the overrides' `allow`. */
export const dropFromOptions: Pass = (project, edits) => {
  const { sources, outcome } = project;
  const entries = [
    ...callsOf(project, sources, ...SET_UPS).flatMap(({ arguments: [options] }) =>
      optionEntries(project, options, 'defaults'),
    ),
    ...callsOf(project, sources, 'withOverrides').flatMap(({ arguments: [options] }) =>
      optionEntries(project, options, 'allow'),
    ),
  ];
  for (const entry of entries.filter(({ node }) => sources.includes(node.getSourceFile()))) {
    const { node } = entry;
    if (scanAgain(project).keys.some(({ key }) => key === outcome.key))
      edits.leave(placeOf(node), STILL_READ);
    else if (isReliedOn(project, entry)) edits.leave(placeOf(node), RELIED_ON);
    else edits.change(node.getSourceFile(), ...withoutEntry(project, entry));
  }
};

/** The flag's entries in one field of an options object. */
export function optionEntries(
  project: Project,
  options: ts.Expression | undefined,
  name: string,
): Entry[] {
  const field = options && propertyOf(project, resolved(project, options), name);
  return field ? entriesIn(project, valueOf(field)) : [];
}
