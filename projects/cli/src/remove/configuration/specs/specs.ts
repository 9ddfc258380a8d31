import type ts from 'typescript';
import { Pass } from '../../pass';
import { placeOf } from '../../project/nodes';
import { Project } from '../../project/project';
import { Edits } from '../../text/edits';
import { Entry, isReliedOn, withoutEntry } from '../documents';
import { withoutStatement } from '../items';
import { withoutProvider } from './empty-providers';
import { mentionsIn } from './mentions';
import { reachesUse } from './reach';
import { entriesOf, isWinning, switchesIn } from './settings';

const SPEAKS_OF_FLAGS = /ngx-flagline|isFeatureEnabled|getFlag|featureFlag|flags\.json/;

const LOSING = 'this sets the result that was removed. Delete or rewrite what tests it.';
const UNKNOWN = 'this may set the result that was removed. Delete or rewrite what tests that.';
const SWITCHES = 'this switches the flag, so both results are tested. Keep the half that is left.';
const STILL_READ = 'this stays while the spec or its code reads the flag. Delete it with that use.';
const MENTION = 'this spec names the flag, which the app no longer asks for. Check what it tests.';

/** Takes the flag out of specs and stories that set the result that is kept, and lists the others. */
export const dropFromSpecs: Pass = (project, edits) => {
  const setUps = project.sources.filter(({ text }) => text.includes('ngx-flagline/testing'));
  for (const spec of [...project.specs, ...setUps].filter(({ text }) => SPEAKS_OF_FLAGS.test(text)))
    dropFromSpec(project, spec, edits);
};

function dropFromSpec(project: Project, spec: ts.SourceFile, edits: Edits): void {
  const entries = entriesOf(project, spec);
  const switches = switchesIn(project, spec);
  const mentions = mentionsIn(project, spec, [...entries.map(({ node }) => node), ...switches]);
  for (const mention of mentions) edits.leave(placeOf(mention), MENTION);
  if (!entries.length && !switches.length) return;
  const isRead = mentions.length > 0 || reachesUse(project, spec);

  // A document that leaves the flag out has it off, and `set` also ends `loading()` and `fail()`.
  const startsWinning = entries.length
    ? entries.every(({ value }) => isWinning(project, value))
    : project.outcome.served?.value === false;
  const isSwitched =
    switches.length > 0 &&
    (!startsWinning ||
      switches.some((call) => !isWinning(project, call.arguments[1])) ||
      /\.(loading|fail)\(/.test(spec.text));
  for (const call of switches) {
    const deletion = isSwitched || isRead ? undefined : withoutStatement(project, call);
    if (deletion) edits.change(spec, ...deletion);
    else edits.leave(placeOf(call), isRead && !isSwitched ? STILL_READ : SWITCHES);
  }
  // Until the calls have gone, the entries tell what the spec starts with.
  if (switches.length && !isSwitched && !isRead) return;
  for (const entry of entries) {
    const reason = reasonToKeep(project, entry, isSwitched, isRead);
    if (reason) edits.leave(placeOf(entry.node), reason);
    else {
      const changes = withoutProvider(project, entry) ?? withoutEntry(project, entry);
      edits.change(entry.node.getSourceFile(), ...changes);
    }
  }
}

function reasonToKeep(
  project: Project,
  entry: Entry,
  isSwitched: boolean,
  isRead: boolean,
): string | undefined {
  const wins = isWinning(project, entry.value);
  if (!wins) return wins === false ? LOSING : UNKNOWN;
  if (isSwitched) return SWITCHES;
  const source = entry.node.getSourceFile();
  const isInReach = project.specs.includes(source) || project.sources.includes(source);
  const isNeeded = isRead || reachesUse(project, source) || isReliedOn(project, entry);
  return isNeeded || !isInReach ? STILL_READ : undefined;
}
