// The methods that a class's own body implements, for a macro that decorates the class or one of them.
import type { Node } from 'typescript/ast';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import type { Location } from '../../model/problem.js';
import type { Signature } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { propertyAttributes } from '../attributes.js';
import type { CheckedType } from '../context.js';
import { readSignature } from './signatures.js';

/** A member of the class. Nothing is asked of the checker until one of the two functions is called. */
export interface DeclaredMember {
  /** Of the whole declaration. */
  readonly location: Location;
  attributes(): Attributes;
  /** A method's overloads, or else its one signature. */
  signatures(): Signature<CheckedType>[];
}

function slotOf(member: Node): string {
  const { modifierFlags = 0 } = member as { modifierFlags?: number };
  return `${modifierFlags & ts.ModifierFlags.Static} ${nameNodeOf(member)?.getText()}`;
}

/** The members of the class around the macro call that `near` comes from. Their types may name its type parameters. */
export function readDeclaredMembers(near: CheckedType): DeclaredMember[] {
  const context = { ...near.context, allowsOpenTypes: true };
  const { checker } = context;
  const declaration = [...enclosingNodes(context.call)].find((node) => ast.isClassLikeDeclaration(node))!;
  const members: readonly Node[] = [...declaration.members];
  const overloads = new Map<string, Node[]>();
  for (const member of members) {
    if (ast.isMethodDeclaration(member) && !member.body)
      overloads.set(slotOf(member), [...(overloads.get(slotOf(member)) ?? []), member]);
  }
  return members.map((member) => {
    const name = nameNodeOf(member) ?? member;
    const owner = { ...near, context, subject: `\`${name.getText()}\``, location: locationOf(name) };
    return {
      location: locationOf(member),
      attributes() {
        const symbol = checker.getSymbolAtLocation(name);
        return symbol?.declarations.length ? propertyAttributes(owner, symbol, 'member') : NO_ATTRIBUTES;
      },
      signatures: () =>
        (overloads.get(slotOf(member)) ?? [member]).map((node) =>
          readSignature(owner, checker.getSignatureFromDeclaration(node)!, false),
        ),
    };
  });
}
