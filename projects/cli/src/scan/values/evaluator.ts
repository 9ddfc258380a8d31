import type ts from 'typescript';
import { TypeScript } from '../project/compilers';
import { anyOf, FOREIGN, UNKNOWN, Values } from './value';

const MAX_DEPTH = 300;

/** What each kind of node stands for. Each calls the evaluator back for the nodes inside it. */
interface NodeReaders {
  readonly expression: (evaluator: Evaluator, node: ts.Node) => Values;
  readonly declaration: (evaluator: Evaluator, node: ts.Node) => Values;
  readonly type: (evaluator: Evaluator, node: ts.TypeNode) => Values;
}

/** Works out what code stands for. TypeScript only tells it which declaration a name means. */
export class Evaluator {
  readonly checker: ts.TypeChecker;
  private readonly expressions = new Map<ts.Node, Values>();
  private readonly declarations = new Map<ts.Node, Values>();
  private depth = 0;

  constructor(
    readonly ts: TypeScript,
    readonly program: ts.Program,
    private readonly readers: NodeReaders,
  ) {
    this.checker = program.getTypeChecker();
  }

  expression(node: ts.Node): Values {
    return this.once(this.expressions, node, this.readers.expression);
  }

  declaration(node: ts.Node): Values {
    return this.once(this.declarations, node, this.readers.declaration);
  }

  /** The objects that a type describes. A type never gives a key: it says only what is allowed. */
  type(node: ts.TypeNode | undefined): Values {
    return node ? this.once(this.expressions, node, this.readers.type) : UNKNOWN;
  }

  symbol(symbol: ts.Symbol | undefined): Values {
    const { ts, checker } = this;
    if (!symbol) return UNKNOWN;
    const isImported = symbol.flags & ts.SymbolFlags.Alias;
    const target = isImported ? checker.getAliasedSymbol(symbol) : symbol;
    const { declarations, valueDeclaration, flags } = target;
    if (!declarations?.length) return isImported ? FOREIGN : UNKNOWN;
    if (flags & (ts.SymbolFlags.Enum | ts.SymbolFlags.Module) && !(flags & ts.SymbolFlags.Class))
      return this.exportsOf(target);
    return valueDeclaration
      ? this.declaration(valueDeclaration)
      : anyOf(declarations.map((each) => this.declaration(each)));
  }

  /** The text of a property's name, even a computed one. */
  name(node: ts.Node | undefined): string | undefined {
    if (!node || !this.ts.isComputedPropertyName(node)) return (node as ts.Identifier)?.text;
    const values = this.expression(node.expression);
    return values.length === 1 ? values[0].text : undefined;
  }

  /** The call in the decorator of Angular's that has one of these names. */
  decorator(node: ts.Node, ...names: string[]): ts.CallExpression | undefined {
    const { ts } = this;
    return (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined)
      ?.map(({ expression }) => expression)
      .filter(ts.isCallExpression)
      .find((call) =>
        this.expression(call.expression).some(({ api }) => api && names.includes(api.name)),
      );
  }

  private exportsOf(container: ts.Symbol): Values {
    const member = (name: string): Values | undefined => {
      const exported = this.checker.tryGetMemberInModuleExports(name, container);
      return exported && this.symbol(exported);
    };
    return [{ member }];
  }

  private once<Node extends ts.Node>(
    known: Map<ts.Node, Values>,
    node: Node,
    evaluate: (evaluator: Evaluator, node: Node) => Values,
  ): Values {
    let values = known.get(node);
    if (values) return values;
    if (this.depth >= MAX_DEPTH) return UNKNOWN;
    // A definition that leads back to itself finds this.
    known.set(node, UNKNOWN);
    this.depth++;
    try {
      known.set(node, (values = evaluate(this, node)));
    } finally {
      this.depth--;
    }
    return values;
  }
}
