import type ts from 'typescript';
import { basesOf } from '../../scan/values/classes';
import { instanceOf, Values } from '../../scan/values/value';
import { walk } from '../project/nodes';
import { perProject, Project } from '../project/project';
import { asPattern } from '../text/pattern';
import { declarationAt, hasModifier, isConst, isWritten, unwrapped } from './syntax';
import { ANY_NAME, membersWrittenIn, namesWrittenByTemplate, writeSitesIn } from './write-sites';

/** Whether nothing but its own class's initializer or constructor gives a member its value. */
export function isSettled(project: Project, member: ts.ClassElement): boolean {
  const { ts, evaluator } = project;
  const name = evaluator.name(member.name);
  const owner = member.parent;
  if (name === undefined || !ts.isClassLike(owner)) return false;
  const decorators = (ts.canHaveDecorators(member) && ts.getDecorators(member)) || [];
  if (!decorators.every((each) => each.getText().startsWith('@HostBinding'))) return false;
  const inputs = ts
    .getDecorators(owner)?.[0]
    ?.getText()
    .match(/\binputs\s*:\s*\[[^\]]*/)?.[0];
  if (inputs?.split(/[^\w$]+/).includes(name)) return false;
  if (owner.members.some((each) => ts.isSetAccessor(each) && evaluator.name(each.name) === name))
    return false;

  const { changed, untraced } = changesTo(project)(name);
  if (changed.has(member)) return false;
  const isField = ts.isPropertyDeclaration(member);
  if (!isField || hasModifier(project, member, ts.ModifierFlags.Readonly)) {
    return !untraced.some(({ text }) => text.includes(owner.name?.text ?? ''));
  }
  if (index(project).openClasses.some((values) => declares(values, name, member))) return false;
  const isHidden =
    name.startsWith('#') ||
    hasModifier(project, member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return isHidden
    ? !untraced.some(({ text }) => text.includes(owner.name?.text ?? ''))
    : !untraced.length && !writtenInUnparsedText(project.original).has(name);
}

/** Whether a provider or a mock puts another object, with this member, in place of its class. */
export function isReplaced(project: Project, member: ts.Node): boolean {
  const name = project.evaluator.name((member as ts.NamedDeclaration).name);
  return name !== undefined && changesTo(project)(name).replaced.has(member);
}

export function isReassigned(
  project: Project,
  variable: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
): boolean {
  return (
    !isConst(project, variable) &&
    mentionsOf(project, variable).some(
      (each) => isWritten(project, each) && declarationAt(project, each) === variable,
    )
  );
}

/** Whether a writable signal is only ever read, and never handed to anything that could set it. */
export function isOnlyCalled(
  project: Project,
  holder: ts.VariableDeclaration | ts.PropertyDeclaration,
): boolean {
  const { ts } = project;
  const name = asPattern(holder.name.getText());
  const otherUse = new RegExp(`(?<![\\w$])${name}(?![\\w$(]|(:[^=;]*)? = signal\\b)`);
  const source = holder.getSourceFile();
  if (otherUse.test(source.text)) return false;
  if (ts.isVariableDeclaration(holder) && !hasModifier(project, holder, ts.ModifierFlags.Export))
    return true;
  const related = [
    ...project.templates().filter(({ owner }) => owner === holder.parent),
    ...[...project.sources, ...project.specs].filter(({ text }) =>
      text.includes((holder.parent as ts.ClassDeclaration).name?.text ?? ''),
    ),
  ];
  return !related.some(({ text }) => otherUse.test(text));
}

function mentionsOf(project: Project, variable: ts.NamedDeclaration): ts.Identifier[] {
  const { ts } = project;
  const scope = ts.findAncestor(
    variable,
    (each) => ts.isFunctionLike(each) || ts.isSourceFile(each),
  )!;
  const found: ts.Identifier[] = [];
  walk(project, scope, (node) => {
    if (ts.isIdentifier(node) && node.text === (variable.name as ts.Identifier).text)
      found.push(node);
  });
  return found;
}

function declares(owners: Values, name: string, member: ts.Node): boolean {
  return owners.some(({ declarationOf }) => declarationOf?.(name) === member);
}

interface Changes {
  /** The members of this name that are assigned, spied on or overridden. */
  readonly changed: Set<ts.Node | undefined>;
  readonly replaced: Set<ts.Node | undefined>;
  /** The files that assign this name on an object of unknown class. */
  readonly untraced: ts.SourceFile[];
}

const index = perProject((project) => {
  const { evaluator } = project;
  const sites = evaluator.program.getSourceFiles().map((each) => writeSitesIn(project, each));
  const owners = new Map<string, ts.Expression[]>();
  for (const { name, owner } of sites.flatMap(({ writes }) => writes))
    (owners.get(name) ?? owners.set(name, []).get(name)!).push(unwrapped(project, owner));
  const assignedByTemplates = new Map<string, Values[]>();
  for (const { text, component } of project.templates()) {
    for (const name of namesWrittenByTemplate(text))
      (assignedByTemplates.get(name) ?? assignedByTemplates.set(name, []).get(name)!).push(
        component,
      );
  }
  const heirs = new Map<string | undefined, ts.ClassLikeDeclaration[]>();
  for (const heir of sites.flatMap((each) => each.heirs)) {
    const members = heir.members.flatMap<ts.NamedDeclaration>((each) =>
      project.ts.isConstructorDeclaration(each)
        ? each.parameters.filter(({ modifiers }) => modifiers)
        : each,
    );
    for (const name of members.map((each) => evaluator.name(each.name)))
      (heirs.get(name) ?? heirs.set(name, []).get(name)!).push(heir);
  }
  return {
    owners,
    assignedByTemplates,
    heirs,
    providers: sites.flatMap(({ providers }) => providers),
    /** Those whose members are assigned by a name that is not known. */
    openClasses: (owners.get(ANY_NAME) ?? [])
      .map((owner) => evaluator.expression(owner))
      .filter((values) => values.some(({ declarationOf }) => declarationOf)),
  };
});

const changesTo = perProject((project) => {
  const byName = new Map<string, Changes>();
  return (name: string): Changes =>
    byName.get(name) ?? byName.set(name, findChanges(project, name)).get(name)!;
});

function findChanges(project: Project, name: string): Changes {
  const { ts, evaluator } = project;
  const { owners, assignedByTemplates, heirs, providers } = index(project);
  const changes: Changes = { changed: new Set(), replaced: new Set(), untraced: [] };
  const membersOf = (values: Values): ts.Node[] =>
    values.flatMap(({ declarationOf }) => declarationOf?.(name) ?? []);
  const change = (members: ts.Node[]): void => members.forEach((each) => changes.changed.add(each));

  const writtenBases = new Set<ts.Node>();
  for (const owner of owners.get(name) ?? []) {
    const members = membersOf(evaluator.expression(owner));
    const isThis = owner.kind === ts.SyntaxKind.ThisKeyword;
    members.forEach((each) => writtenBases.add(each));
    if (!members.length && !isThis) changes.untraced.push(owner.getSourceFile());
    else if (!isThis || !isFirstValue(project, owner, members[0])) change(members);
  }
  for (const component of assignedByTemplates.get(name) ?? []) change(membersOf(component));
  for (const heir of heirs.get(name) ?? []) {
    const bases = basesOf(evaluator, heir);
    const overridden = membersOf([...bases, ...instanceOf(bases)]);
    const implemented = heir.heritageClauses!.flatMap(({ types }) =>
      types.flatMap(({ expression }) => membersOf(instanceOf(evaluator.expression(expression)))),
    );
    implemented.forEach((each) => changes.replaced.add(each));
    change(overridden);
    // What a base class assigns lands in the field that overrides its own.
    if (overridden.some((each) => writtenBases.has(each)))
      change(membersOf(instanceOf(evaluator.declaration(heir))));
  }
  for (const { initializer, parent } of providers) {
    const members = membersOf(instanceOf(evaluator.expression(initializer)));
    const isOwnFile = members[0]?.getSourceFile() === parent.getSourceFile();
    if (members.length && !isOwnFile && parent.getSourceFile().text.includes(name))
      members.forEach((each) => changes.replaced.add(each));
  }
  return changes;
}

/** Whether `this` starts a plain assignment that the constructor of the member's class makes. */
function isFirstValue({ ts }: Project, self: ts.Node, member: ts.Node | undefined): boolean {
  const assignment = self.parent.parent;
  const maker = assignment.parent?.parent?.parent;
  return (
    ts.isPropertyAccessExpression(self.parent) &&
    ts.isBinaryExpression(assignment) &&
    assignment.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    !!maker &&
    ts.isConstructorDeclaration(maker) &&
    maker.parent === member?.parent &&
    ts.isPropertyDeclaration(member)
  );
}

const writtenInUnparsedText = perProject(({ everyText, evaluator, templates }) => {
  const unparsed = [...everyText()].filter(([path]) => !evaluator.program.getSourceFile(path));
  const texts = [...unparsed.map(([, text]) => text), ...templates().map(({ text }) => text)];
  return new Set(texts.flatMap(membersWrittenIn));
});
