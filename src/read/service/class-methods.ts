// The members of a class, for a macro that decorates the class or one of them.
import type { Node } from 'typescript/ast';
import type { Signature as CheckerSignature, Symbol, Type } from 'typescript/sync';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import type { Location } from '../../model/problem.js';
import type { Signature } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { typeOfNode, typeOfSymbol } from '../answers.js';
import { propertyAttributes } from '../attributes.js';
import { type CheckedType, declarationsOf, isStandard } from '../context.js';
import { requireResolvedBases } from '../resolved.js';
import { type CheckedMember, readMembers } from './members.js';
import { readSignature } from './signatures.js';
import { typeTagsOf } from './type-tags.js';

/** A member in the class's own body. Nothing is asked of the checker until one of its functions is called. */
export interface DeclaredMember {
  /** Of the whole declaration. */
  readonly location: Location;
  attributes(): Attributes;
  /** Those of the class, and of the types that it has the member from. */
  typeTags(): ReadonlyMap<string, string>;
  /** The type of a field or an accessor. */
  type(): CheckedType;
  /** A method's overloads, or else its one signature. A field has those of the function that it holds, if any. */
  signatures(): Signature<CheckedType>[];
}

export interface DeclaredClass {
  readonly members: readonly DeclaredMember[];
  /** The type of its instances. */
  readonly type: CheckedType;
  /**
   * The public methods and function-typed fields that it has from its base and does not replace. Those of the
   * language and of Node are left out, and so is a function that a constructor is merely given.
   */
  inherited(): CheckedMember[];
}

function flagsOf(member: Node): number {
  return (member as { modifierFlags?: number }).modifierFlags ?? 0;
}

function slotOf(member: Node): string {
  return `${flagsOf(member) & ts.ModifierFlags.Static} ${nameNodeOf(member)?.getText()}`;
}

/** The class around the macro call that `near` comes from. The types of its members may name its type parameters. */
export function readDeclaredClass(near: CheckedType): DeclaredClass {
  const context = { ...near.context, allowsOpenTypes: true };
  const { checker } = context;
  const declaration = [...enclosingNodes(context.call)].find((node) => ast.isClassLikeDeclaration(node))!;
  const declared = typeOfNode(context, declaration);
  const prototype = ast.isClassExpression(declaration) ? declared.getProperty('prototype') : undefined;
  const instance = { ...near, context, type: prototype ? typeOfSymbol(context, prototype) : declared };
  const nodes: readonly Node[] = [...declaration.members];
  const overloads = new Map<string, Node[]>();
  for (const node of nodes) {
    if (ast.isMethodDeclaration(node) && !node.body)
      overloads.set(slotOf(node), [...(overloads.get(slotOf(node)) ?? []), node]);
  }
  const typeTags = typeTagsOf(instance);

  function memberOf(node: Node): DeclaredMember {
    const name = nameNodeOf(node) ?? node;
    const owner = { ...near, context, subject: `\`${name.getText()}\``, location: locationOf(name) };
    const symbol = (): Symbol | undefined => checker.getSymbolAtLocation(name);
    const type = (): Type =>
      symbol()?.declarations.length ? typeOfSymbol(context, symbol()!) : checker.getAnyType();
    function heldSignatures(initializer: Node | undefined): readonly CheckerSignature[] {
      const isWritten =
        initializer && ast.isFunctionLike(initializer) && type().getCallSignatures().length === 0;
      const held = (isWritten ? typeOfNode(context, initializer) : type()).getNonNullableType();
      return held.getConstructSignatures().length > 0 ? [] : held.getCallSignatures();
    }
    return {
      location: locationOf(node),
      attributes: () =>
        symbol()?.declarations.length ? propertyAttributes(owner, symbol()!, 'member') : NO_ATTRIBUTES,
      typeTags: () => typeTags(flagsOf(node) & ts.ModifierFlags.Static ? undefined : symbol()?.escapedName),
      type: () => ({ ...owner, type: type() }),
      signatures: () =>
        (ast.isPropertyDeclaration(node)
          ? heldSignatures(node.initializer)
          : (overloads.get(slotOf(node)) ?? [node]).map((one) => checker.getSignatureFromDeclaration(one)!)
        ).map((signature) => readSignature(owner, signature, false)),
    };
  }

  function isInherited({ head, type }: CheckedMember): boolean {
    const { property } = type.member!;
    const declarations = declarationsOf(context, property);
    const isReplaced = declarations.some(
      (node) =>
        node.getSourceFile().path === context.source.path &&
        node.parent.pos === declaration.pos &&
        !(flagsOf(node) & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract)),
    );
    const isFunction = head.form !== 'property' && type.type.getConstructSignatures().length === 0;
    return (
      isFunction &&
      !isReplaced &&
      !isStandard(context, property) &&
      !declarations.some(ast.isParameterDeclaration)
    );
  }

  return {
    members: nodes.map(memberOf),
    type: instance,
    inherited() {
      if (!declaration.heritageClauses?.some(({ token }) => token === ast.SyntaxKind.ExtendsKeyword))
        return [];
      requireResolvedBases(instance);
      return readMembers(instance, 'member', (member) => (isInherited(member) ? member : []));
    },
  };
}
