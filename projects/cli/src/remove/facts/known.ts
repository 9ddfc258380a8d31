import type ts from 'typescript';
import { perProject } from '../project/project';
import { declarationFact } from './declarations';
import { expressionFact } from './expressions';
import { Fact, Facts, Inference, isWhollyKnown, Known, truthOf } from './fact';
import { readFact } from './reads';

export type { Facts, Known };

const MAX_DEPTH = 200;

/** What the outcome settles in the project's code. */
export const factsOf = perProject((project): Facts => {
  let depth = 0;

  function once<Node extends ts.Node>(
    infer: (node: Node) => Fact | undefined,
  ): (node: Node) => Fact | undefined {
    const found = new Map<Node, Fact | undefined>();
    return (node) => {
      if (found.has(node) || depth >= MAX_DEPTH) return found.get(node);
      // A definition that leads back to itself finds this.
      found.set(node, undefined);
      depth++;
      found.set(node, infer(node));
      depth--;
      return found.get(node);
    };
  }

  const whole = (fact: Fact | undefined): Known | undefined =>
    isWhollyKnown(fact) ? fact : undefined;
  const facts: Facts = {
    expression: (node) => whole(inference.expression(node)),
    truth: (node) => truthOf(inference.expression(node)),
    declaration: (node) => whole(inference.declaration(node)),
    read: (method, [flag = []]) => whole(readFact(project.outcome, method, flag)),
  };
  const inference: Inference = {
    facts,
    expression: once((node) => expressionFact(project, node, inference)),
    declaration: once((node) => declarationFact(project, node, inference)),
  };
  return facts;
});
