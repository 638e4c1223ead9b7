// The members of a class, for a macro that decorates the class or one of them.
import type { Node } from 'typescript/ast';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { isSkipped, type Signature } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { typeOfNode, typeOfSymbol } from '../answers.js';
import { propertyAttributes } from '../attributes.js';
import { builtInName, type CheckedType, declarationsOf, isStandard } from '../context.js';
import { type CheckedMember, hasForeignSymbol } from './members.js';
import { readSignature } from './signatures.js';

/** A member in the class's own body. */
interface DeclaredMember {
  readonly attributes: Attributes;
  readonly type: CheckedType;
  /** A method's overloads. A field has those of the function that it holds, if any. */
  signatures(): Signature<CheckedType>[];
}

export interface DeclaredClass {
  /** The type of its instances. */
  readonly type: CheckedType;
  /** The member of its body after which the file has this many characters. A byte order mark does not change that. */
  memberBefore(remaining: number): DeclaredMember;
  /** Whether a member of its type is a function that its body has no code for: inherited, or only declared. */
  isOtherFunction(member: CheckedMember): boolean;
}

/** Whether only its value can tell that the member is a function to intercept, and nothing tells how it is called. */
export function isUndescribed({ head, type: { context, type, member } }: CheckedMember): boolean {
  const isVague =
    (type.flags & ts.TypeFlags.Any) !== 0 || builtInName(context, type.getNonNullableType()) === 'Function';
  return isVague && !isSkipped(head) && !isStandard(context, member!.property);
}

/** The class around the macro call that `near` comes from. The types of its members may name its type parameters. */
export function readDeclaredClass(near: CheckedType): DeclaredClass {
  const context = { ...near.context, allowsOpenTypes: true };
  const declaration = [...enclosingNodes(context.call)].find((node) => ast.isClassLikeDeclaration(node))!;
  const declared = typeOfNode(context, declaration);
  const prototype = ast.isClassExpression(declaration) ? declared.getProperty('prototype') : undefined;
  const instance = { ...near, context, type: prototype ? typeOfSymbol(context, prototype) : declared };
  const { length } = locationOf(declaration).text;
  const nodes = new Map<number, Node>(
    [...declaration.members].map((node) => [length - locationOf(node).end, node]),
  );

  function memberBefore(remaining: number): DeclaredMember {
    const node = nodes.get(remaining)!;
    const name = nameNodeOf(node) ?? node;
    const owner = { ...instance, subject: `\`${name.getText()}\``, location: locationOf(name) };
    const symbol = context.checker.getSymbolAtLocation(name);
    const property = symbol?.declarations.length ? symbol : undefined;
    const type = typeOfNode(context, node);
    const isStatic = ((node as { modifierFlags?: number }).modifierFlags ?? 0) & ts.ModifierFlags.Static;
    return {
      attributes: property ? propertyAttributes(owner, property, 'member') : NO_ATTRIBUTES,
      type: { ...owner, type, member: property && !isStatic ? { owner: instance, property } : undefined },
      signatures() {
        const value = ast.isPropertyDeclaration(node) ? node.initializer : undefined;
        const isWritten = value && ast.isFunctionLike(value) && type.getCallSignatures().length === 0;
        const held = (isWritten ? typeOfNode(context, value) : type).getNonNullableType();
        const signatures = held.getConstructSignatures().length > 0 ? [] : held.getCallSignatures();
        return signatures.map((signature) => readSignature(owner, signature, false));
      },
    };
  }

  function isOtherFunction({ head, type }: CheckedMember): boolean {
    const { property } = type.member!;
    const hasCode = (node: Node): boolean =>
      node.getSourceFile().path === context.source.path &&
      ast.isClassLikeDeclaration(node.parent) &&
      node.parent.pos === declaration.pos &&
      !!(Reflect.get(node, 'body') ?? Reflect.get(node, 'initializer'));
    const isFunction =
      head.form !== 'property' && type.type.getNonNullableType().getConstructSignatures().length === 0;
    const isLeftOut = isSkipped(head) || hasForeignSymbol(head) || isStandard(context, property);
    return isFunction && !isLeftOut && !declarationsOf(context, property).some(hasCode);
  }

  return { type: instance, memberBefore, isOtherFunction };
}
