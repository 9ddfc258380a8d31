import { scanCode } from '../scan/code/scan-code';
import { Place } from '../scan/place';
import { inOrder, positionFinder } from '../scan/positions';
import { Sightings } from '../scan/sightings';
import { scanTemplate } from '../scan/templates/scan-template';
import { mayReadFlags } from '../scan/templates/template';
import { heldNodes } from './code/held';
import { placeOf, walk } from './project/nodes';
import { perProject, Project } from './project/project';
import { Workspace } from './project/workspace';

/** A place for a person to finish. Its line is in the file as the removal leaves it. */
export interface Leftover {
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

type Found = readonly [place: Pick<Place, 'source' | 'offset'>, reason: string];

const UNPROVEN = 'this use has a form that cannot be rewritten safely. Rewrite it by hand.';
const HELD =
  'this read stays, because another place that is listed needs it. Finish that one first.';
const DYNAMIC = 'this key cannot be resolved, so it may be the flag. Check what it can be.';
const MENTION =
  "this text is the flag's key, and may reach a read that cannot be followed. Check where it goes.";

/** What the passes listed, and each use that a scan can still find or cannot rule out. */
export function leftoversOf({ files, sightings }: Workspace, project: Project): Leftover[] {
  const rescanned = new Set([
    ...project.sources.map(({ fileName }) => fileName),
    ...project.templates().map(({ place }) => place.source.fileName),
  ]);
  const now = scanAgain(project);
  const isElsewhere = ({ source }: Place): boolean => !rescanned.has(source.fileName);
  const uses = [...now.keys, ...sightings.keys.filter(({ place }) => isElsewhere(place))];
  const gaps = [...now.gaps, ...sightings.gaps.filter(({ place }) => isElsewhere(place))];
  const dynamic = [...now.dynamic, ...sightings.dynamic.filter(isElsewhere)];

  const sources = new Map<string, Place['source']>();
  const sourceOf = (fileName: string): Place['source'] =>
    sources.get(fileName) ??
    sources.set(fileName, { fileName, text: files.current(fileName) }).get(fileName)!;
  const found: Found[] = [
    ...files.notes.map(({ fileName, offset, reason }): Found => [
      { source: sourceOf(fileName), offset },
      reason,
    ]),
    ...uses
      .filter(({ key }) => key === project.outcome.key)
      .map(({ place }): Found => [place, isHeld(project, place) ? HELD : UNPROVEN]),
    ...dynamic.map((place): Found => [place, DYNAMIC]),
    ...gaps.map(({ place, cause }): Found => [place, `${cause}, so a use may have been missed.`]),
    ...(dynamic.length ? mentions(project).map((place): Found => [place, MENTION]) : []),
  ];

  // A line is listed once, with the first reason, which is the most exact.
  const positionOf = positionFinder();
  const listed = found.map(([place, reason]) => ({
    ...positionOf({ ...place, end: place.offset }),
    column: 0,
    reason,
  }));
  return inOrder(listed, ({ file, line }) => [file, line]).map(({ file, line, reason }) => ({
    file,
    line,
    reason,
  }));
}

/** The uses that are in reach now. */
export const scanAgain = perProject((project): Sightings => {
  const { evaluator, compiler, sources } = project;
  const sightings = new Sightings();
  for (const source of sources)
    scanCode(evaluator, source, sightings, (path) => textOf(project, path));
  for (const template of project.templates().filter(mayReadFlags))
    scanTemplate(compiler!, template, sightings);
  return sightings;
});

function isHeld(project: Project, { source, offset }: Place): boolean {
  return [...heldNodes(project)].some(
    (node) =>
      node.pos <= offset && offset < node.end && node.getSourceFile().fileName === source.fileName,
  );
}

function textOf({ everyText }: Project, path: string): string {
  const text = everyText().get(path);
  if (text === undefined) throw new Error('there is no such file');
  return text;
}

/** The key as text, which may be on its way to a wrapper of the app's own. */
function mentions(project: Project): Place[] {
  const { ts, sources, outcome } = project;
  const quoted = ["'", '"', '`'].flatMap((quote) =>
    ['', '!'].map((negation) => quote + negation + outcome.key + quote),
  );
  const places: Place[] = [];
  for (const source of sources) {
    walk(project, source, (node) => {
      // A route is often named as its flag is.
      if (ts.isPropertyAssignment(node) && /^(path|redirectTo)$/.test(node.name.getText()))
        return false;
      if (ts.isStringLiteralLike(node) && quoted.includes(node.getText()))
        places.push(placeOf(node));
      return true;
    });
  }
  for (const { place, form } of project.templates()) {
    const text = form === 'derived' ? '' : place.source.text.slice(place.offset, place.end);
    for (const each of quoted)
      for (let at = text.indexOf(each); at >= 0; at = text.indexOf(each, at + 1))
        places.push({ ...place, offset: place.offset + at });
  }
  return places;
}
