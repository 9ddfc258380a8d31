import ts from 'typescript';

/**
 * Angular declares a selector, its inputs and a pipe's name in a static `ɵ` member. This spells
 * them as plain members, which the compiler can compare. For any other member it gives nothing.
 */
export function templateMembers(member: ts.Node): string {
  if (!ts.isPropertyDeclaration(member) || !member.type || !ts.isTypeReferenceNode(member.type)) {
    return '';
  }
  const [, name, , inputs, outputs] = member.type.typeArguments ?? [];
  switch (member.name.getText()) {
    case 'ɵpipe':
      return declare([`pipe ${textOf(name)}`]);
    case 'ɵdir':
    case 'ɵcmp': {
      const bindings = [...fieldsOf(inputs).values()].map(fieldsOf);
      const required = bindings.filter((input) => textOf(input.get('required')) === 'true');
      const aliasOf = (input: Map<string, ts.Node>): string => textOf(input.get('alias'));
      const given = required.map((input) => `${JSON.stringify(aliasOf(input))}: true;`).join(' ');
      return (
        declare([
          ...textOf(name)
            .split(',')
            .map((selector) => `selector ${selector.trim()}`),
          ...bindings.map((input) => `input ${aliasOf(input)}`),
          ...[...fieldsOf(outputs).values()].map((alias) => `output ${textOf(alias)}`),
        ]) + `\nstatic 'required inputs': (given: { ${given} }) => void;`
      );
    }
    default:
      return '';
  }
}

function declare(names: string[]): string {
  return names.map((name) => `\nstatic ${JSON.stringify(name)}: true;`).join('');
}

function fieldsOf(type: ts.Node): Map<string, ts.Node> {
  const fields = ts.isTypeLiteralNode(type) ? type.members.filter(ts.isPropertySignature) : [];
  return new Map(fields.map((field) => [textOf(field.name), field.type!]));
}

function textOf(node: ts.Node | undefined): string {
  return node?.getText().replace(/^"|"$/g, '') ?? '';
}
