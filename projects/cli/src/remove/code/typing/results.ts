import type ts from 'typescript';
import { isJavaScript } from '../../facts/syntax';
import { walk } from '../../project/nodes';
import { Project } from '../../project/project';
import { decisionOf } from '../decisions';
import { clausesRun, endsFlow } from '../flow';
import { withoutParentheses } from '../parentheses';
import { isInLosingBranch } from '../scopes';
import { statementsAround } from '../statements';

/** The expressions that a value's type is inferred from. */
export interface Results {
  readonly kept: readonly ts.Expression[];
  readonly lost: readonly ts.Expression[];
}

/** The function that `node` is in, if TypeScript infers what that returns. */
export function untypedFunctionAround(
  { ts }: Project,
  node: ts.Node,
): ts.FunctionLikeDeclaration | undefined {
  const owner = ts.findAncestor(node, ts.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
  return owner?.body && !owner.type && !isJavaScript(owner) ? owner : undefined;
}

export function resultsOfFunction(project: Project, { body }: ts.FunctionLikeDeclaration): Results {
  const { ts } = project;
  if (!ts.isBlock(body!)) return resultsOf(project, body!);
  const all: Results[] = [];
  walk(project, body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) {
      const { kept, lost } = resultsOf(project, node.expression);
      all.push(goes(project, node, body) ? { kept: [], lost: [...kept, ...lost] } : { kept, lost });
    }
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return { kept: all.flatMap(({ kept }) => kept), lost: all.flatMap(({ lost }) => lost) };
}

export function resultsOf(project: Project, wrapped: ts.Expression): Results {
  const node = withoutParentheses(project, wrapped);
  if (!project.ts.isConditionalExpression(node)) return { kept: [node], lost: [] };
  const [yes, no] = [resultsOf(project, node.whenTrue), resultsOf(project, node.whenFalse)];
  const truth = decisionOf(project, node.condition)?.truth;
  const lost = [...yes.lost, ...no.lost];
  if (truth === undefined) return { kept: [...yes.kept, ...no.kept], lost };
  return { kept: (truth ? yes : no).kept, lost: [...lost, ...(truth ? no : yes).kept] };
}

/** The name by which other code calls a function or reads a value. */
export function holderName({ ts }: Project, node: ts.Node): string | undefined {
  const isHeld = ts.isVariableDeclaration(node.parent) || ts.isPropertyDeclaration(node.parent);
  const { name } = (isHeld ? node.parent : node) as ts.NamedDeclaration;
  return name && ts.isMemberName(name) ? name.text : undefined;
}

function goes(project: Project, statement: ts.Statement, body: ts.Block): boolean {
  const { ts } = project;
  for (let node: ts.Node = statement; node !== body; node = node.parent) {
    const earlier = statementsAround(project, node)?.filter(({ end }) => end <= node.pos);
    if (earlier?.some((each) => endsFlow(project, each, 'folded'))) return true;
    if (!ts.isCaseOrDefaultClause(node)) continue;
    if (clausesRun(project, node.parent.parent)?.includes(node) === false) return true;
  }
  return isInLosingBranch(project, statement) && !isInLosingBranch(project, body);
}
