import ts from 'typescript';
import { templateMembers } from './template-members';

type Member = ts.ClassElement | ts.TypeElement;
type Method = ts.MethodDeclaration | ts.MethodSignature;

/**
 * Rewrites a declaration file so that two copies of it compare by their public shape alone.
 * Private members and brands go, since they make a type nominal. Methods become properties, since
 * the compiler lets a method's parameters narrow. Each overload gets a type of its own.
 */
export function toStructural(text: string): string {
  const file = ts.createSourceFile('file.d.ts', text, ts.ScriptTarget.Latest, true);
  return rewrite(file);
}

function rewrite(node: ts.Node): string {
  if (ts.isTypeReferenceNode(node) && /\bInputSignal$/.test(node.typeName.getText())) {
    // Its type is invariant, yet all that a template does is to set it.
    return `((value: ${rewrite(node.typeArguments![0])}) => void)`;
  }
  const { text } = node.getSourceFile();
  let result = '';
  let position = node.pos;
  node.forEachChild((child) => {
    const isMember = ts.isClassElement(child) || ts.isTypeElement(child);
    result += text.slice(position, child.pos) + (isMember ? rewriteMember(child) : rewrite(child));
    position = child.end;
  });
  return result + text.slice(position, node.end);
}

function rewriteMember(member: Member): string {
  if (ts.isConstructorDeclaration(member)) return rewrite(member) + asStaticCall(member);
  if (isHidden(member)) return templateMembers(member);
  if (!isMethod(member)) return rewrite(member);

  const overloads = siblings(member)
    .filter(isMethod)
    .filter((other) => heading(other) === heading(member));
  return member === overloads[0]
    ? `\n${heading(member)}: ${overloads.map((each) => `{ ${signature(each)} }`).join(' & ')};`
    : '';
}

/** A constructor's parameters may narrow as a method's do. */
function asStaticCall(member: ts.ConstructorDeclaration): string {
  const overloads = siblings(member).filter(ts.isConstructorDeclaration);
  if (member !== overloads[0] || !overloads.some(({ parameters }) => parameters.length)) return '';
  const generics = (member.parent.typeParameters ?? []).map(rewrite).join();
  const calls = overloads.map((each) => (generics && `<${generics}>`) + signature(each));
  return `\nstatic 'new': { ${calls.join(' ')} };`;
}

function isHidden(member: Member): boolean {
  const isPrivate = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  return !!isPrivate || /^(ɵ|#|\[(?!Symbol\.))/.test(member.name?.getText() ?? '');
}

function isMethod(node: ts.Node): node is Method {
  return ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
}

function siblings({ parent }: Member): readonly ts.Node[] {
  return (parent as ts.ObjectTypeDeclaration).members;
}

/** The modifiers and the name, such as `static forRoot` or `webhook?`. */
function heading({ modifiers, name, questionToken }: Method): string {
  return (
    [...(modifiers ?? []), name].map((part) => part.getText()).join(' ') +
    (questionToken ? '?' : '')
  );
}

function signature({ typeParameters, parameters, type }: ts.SignatureDeclaration): string {
  const generics = typeParameters ? `<${typeParameters.map(rewrite).join()}>` : '';
  return `${generics}(${parameters.map(rewrite).join()}): ${type ? rewrite(type) : 'void'};`;
}
