import { Alias, Document, isAlias, Node, visit } from 'yaml';

/** Finds each alias's anchor in one pass. The library searches the document again for every alias. */
export function linkAliases(document: Document): void {
  const anchors = new Map<string, Exclude<Node, Alias>>();
  visit(document, {
    Node(_, node) {
      if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
      const anchor = anchors.get(node.source);
      const resolve = node.resolve.bind(node);
      node.resolve = (whole, context) => {
        if (!anchor || !context) return anchor;
        // Its own method still counts the uses, which is what refuses aliases that multiply.
        context.aliasResolveCache = [anchor];
        return resolve(whole, context);
      };
    },
  });
}
