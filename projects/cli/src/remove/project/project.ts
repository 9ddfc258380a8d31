import type ts from 'typescript';
import { AngularCompiler, TypeScript } from '../../scan/project/compilers';
import { Template } from '../../scan/templates/template';
import { Evaluator } from '../../scan/values/evaluator';
import { Outcome } from '../outcome';

/** A template or a host binding, and the class whose members it reads. */
export interface OwnedTemplate extends Template {
  readonly owner: ts.ClassDeclaration;
}

/** The code that a removal can reach, parsed as it stands at one moment. No type is ever checked. */
export interface Project {
  readonly ts: TypeScript;
  /** Undefined in a project that has no templates. */
  readonly compiler: AngularCompiler | undefined;
  readonly evaluator: Evaluator;
  readonly outcome: Outcome;
  /** The app's files that name the flag, those that declare its key, and those that import either. */
  readonly sources: readonly ts.SourceFile[];
  /** The specs and stories that do. */
  readonly specs: readonly ts.SourceFile[];
  /** Those of `sources`. */
  templates(): readonly OwnedTemplate[];
  /** The same before any change. */
  readonly original: Project;
  /** Whether a file, code or template, differs from the original. */
  isChanged(fileName: string): boolean;
  /** The files of the whole tree that import this one, or did before a change. */
  importersOf(fileName: string): ReadonlySet<string>;
  /** The file that an import names, if it is in the tree. */
  importedFile(specifier: string, importer: string): string | undefined;
  /** The text, as it is now, of every file of code in the whole tree, and of every template. */
  everyText(): ReadonlyMap<string, string>;
}

/** Gives a function whose result is worked out once for each version of the project. */
export function perProject<T>(make: (project: Project) => T): (project: Project) => T {
  const made = new WeakMap<Project, T>();
  return (project) => {
    if (!made.has(project)) made.set(project, make(project));
    return made.get(project)!;
  };
}

/** Gives a function whose result is worked out once for each node, in each version of the project. */
export function perNode<Node extends ts.Node, T>(
  make: (project: Project, node: Node) => T,
): (project: Project, node: Node) => T {
  const madeFor = perProject(() => new Map<Node, T>());
  return (project, node) => {
    const made = madeFor(project);
    if (!made.has(node)) made.set(node, make(project, node));
    return made.get(node)!;
  };
}
