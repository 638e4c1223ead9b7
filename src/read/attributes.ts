// The attributes of members and parameters: what their own comments say, and what they take from others.
import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { type Attributes, NO_ATTRIBUTES } from '../model/attributes.js';
import { Problem, throwAny } from '../model/problem.js';
import { isOwnTag, MARKS, type TagPlace } from '../model/tags.js';
import { misplacedOnFunction } from '../model/value-tags.js';
import { ast, ts } from '../typescript/client.js';
import { annotationOf, locationOf, nameNodeOf, typeArgumentsOf } from '../typescript/nodes.js';
import { memoized, remembered, typeOfNode, typeOfSymbol } from './answers.js';
import { documentedNodeOf, levelsOf, readDeclarations, settle } from './comments.js';
import {
  alternativesOf,
  type CheckedType,
  declarationsOf,
  isStandard,
  originalOf,
  type ReadContext,
  signatureDeclaration,
} from './context.js';
import {
  escapedNameOf,
  namesakesInBases,
  overriddenMembers,
  overriddenParameters,
  overriddenSymbols,
} from './overrides.js';
import { referencedSymbol, typeParameterNamedBy, typeWrittenAt } from './references.js';
import { kindOf } from './summary.js';
import { callablesIn, namedFunctions } from './wrapped-functions.js';
import { holderOf, inherits, saidOf, sourcesOf, type Tree } from './written/index.js';

/** The functions whose type a member has, as in `wipe: typeof wipe`. The checker keeps those through any operator. */
function typedFunctions(context: ReadContext, member: Node, symbol: Symbol | undefined): Node[] {
  const written = writtenTypeOf(member);
  if (!written && !(symbol && symbol.checkFlags & ts.CheckFlags.Mapped)) return [];
  // Its symbol, if that is at hand, also knows the type arguments of its owner.
  return callablesIn(context, symbol ? typeOfSymbol(context, symbol) : typeWrittenAt(context, written!))
    .flatMap((type) => type.getCallSignatures())
    .flatMap((signature) => signatureDeclaration(context, signature) ?? [])
    .map(documentedNodeOf)
    .flatMap((node) => (ast.isFunctionTypeNode(node) ? taggedAliasOf(node) : node));
}

/** The tags of `type Handler = () => void` count for each member of that type. A mere description does not. */
function taggedAliasOf({ parent }: Node): Node[] {
  if (!ast.isTypeAliasDeclaration(parent) || isInstalled(parent.getSourceFile().fileName)) return [];
  return [...saidOf(parent).tags].some((tag) => isOwnTag(...tag)) ? [parent] : [];
}

function writtenTypeOf(member: Node): Node | undefined {
  const type =
    ast.isFunctionLike(member) && !ast.isGetAccessorDeclaration(member) ? undefined : annotationOf(member);
  return type && !ast.isFunctionTypeNode(type) ? type : undefined;
}

/** A member's written type, and the aliases and types that it may come down to. */
const spellingsOf = remembered((context: ReadContext, member: Node): readonly Node[] => {
  const partsOf = (node: Node): readonly Node[] => {
    if (ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node)) return [...node.types];
    if (ast.isParenthesizedTypeNode(node) || ast.isTypeAliasDeclaration(node)) return [node.type!];
    const symbol = referencedSymbol(context, node);
    if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeAlias)) return [];
    const aliases = isStandard(context, symbol) ? [] : declarationsOf(context, symbol);
    return [...typeArgumentsOf(node), ...aliases.filter(ast.isTypeAliasDeclaration)];
  };
  const written = writtenTypeOf(member);
  return levelsOf(written ? [written] : [], partsOf).flat();
});

/** Whether a member may have another's type, as in `hash?: T['hash']`. Following any other would only cost time. */
function picksType(context: ReadContext, member: Node): boolean {
  const picks = (node: Node): boolean =>
    ast.isIndexedAccessTypeNode(node) ||
    // In a package, `typeof name` is a class or a namespace, from which all the rest would be searched.
    (ast.isTypeQueryNode(node) &&
      (ast.isQualifiedName(node.exprName) || !isInstalled(node.getSourceFile().fileName))) ||
    ast.isConditionalTypeNode(node) ||
    !!typeParameterNamedBy(node);
  return spellingsOf(context, member).some(picks);
}

/** The same, or it overrides a member that a mapped type has made. */
function mayBorrow(context: ReadContext, member: Node): boolean {
  const isMapped = ({ declarations }: Symbol): boolean => declarations.length === 0;
  return picksType(context, member) || overriddenSymbols(context, member).some(isMapped);
}

/** Whether a value of one type could be one of the other, whatever operators have been at work inside it. */
function isAlike(context: ReadContext, source: Type, type: Type): boolean {
  const kindsOf = (whole: Type): string[] => alternativesOf(whole).map((one) => kindOf(context, one));
  const kinds = kindsOf(type).filter((kind) => kind !== 'void' && kind !== 'null');
  return kindsOf(source).some((kind) => kind === 'parameter' || kinds.includes(kind));
}

/** Nothing says whether a member that has only the type of `source`, or a new name for it, is meant to have its marks. */
function refuseLostMarks(
  property: Symbol,
  own: Node | undefined,
  source: Node,
  lost: Attributes['marks'],
  isSure: boolean,
): void {
  const name = nameNodeOf(source)?.getText();
  for (const [mark, comment] of lost) {
    if (!own && name === property.name)
      throw new Problem(
        `A mapped type makes \`${name}\` anew, and @${mark} cannot follow it.`,
        'Leave it out of the result with Omit. If you need it, declare it again with its mark.',
        comment,
      );
    if (!own)
      throw new Problem(
        `A mapped type ${isSure ? 'renames' : 'may rename'} \`${name}\`, and @${mark} cannot follow it to its new name.`,
        'Leave it out with Omit before it is renamed. If you need it, declare it again with its mark.',
        comment,
      );
    if (MARKS[mark].isInherited)
      throw new Problem(
        `\`${property.name}\` ${isSure ? 'has' : 'may have'} the type of \`${name}\`, and @${mark} cannot follow it.`,
        `If the mark should hold, write /** @${mark} */ here too. If not, write the type out. In a package's type, leave the member out with Omit.`,
        locationOf(own),
      );
  }
}

/** Whether the type is that of a member which overrides another, or of a member of such a type. */
function isInOverridingMember({ context, member }: CheckedType): boolean {
  const overrides = (node: Node): boolean =>
    !isInstalled(node.getSourceFile().fileName) && overriddenSymbols(context, node).length > 0;
  return (
    !!member &&
    (declarationsOf(context, member.property).some(overrides) || isInOverridingMember(member.owner))
  );
}

/** The attributes of one of `owner`'s properties. A walk through data knows the `holder`, which is the tree of `owner`. */
export function propertyAttributes(
  owner: CheckedType,
  property: Symbol,
  place: TagPlace,
  holder = (): Tree => holderOf(owner),
): Attributes {
  const { context } = owner;
  // A module's member may be a re-export, whose tags stand at the original.
  const own = declarationsOf(context, originalOf(context, property));
  // The checker forgets an alias such as `type Secret = string`, so a mark on one is found through the written type.
  const aliases = own.flatMap((node) => spellingsOf(context, node)).filter(ast.isTypeAliasDeclaration);
  settle(readDeclarations(undefined, aliases));
  const namesakes = namesakesInBases(context, owner.type, property.escapedName);
  const basesOf = memoized(
    (node: Node): Node[] => [
      ...overriddenMembers(context, node, escapedNameOf(node) ?? property.escapedName),
      ...(own.includes(node) ? namesakes : []),
      ...(place === 'member' ? namedFunctions(context, node) : []),
      ...(place === 'member' ? typedFunctions(context, node, own.includes(node) ? property : undefined) : []),
    ],
    new Map(),
  );
  const lineage = levelsOf(own, basesOf).flat();
  const isBorrowed = own.length === 0 || lineage.some((node) => mayBorrow(context, node));
  // A mapped type may take its keys from one type and its values from another, also in one part of an intersection.
  const { Mapped, SyntheticProperty } = ts.CheckFlags;
  const isComposed =
    property.checkFlags & (place === 'field' ? Mapped | SyntheticProperty : SyntheticProperty);
  const isInferred = place === 'field' && own.some((node) => !annotationOf(node));
  const isInherited = (place === 'field' || isInOverridingMember(owner)) && inherits(holder());
  if (!isBorrowed && !isComposed && !isInferred && !isInherited)
    return settle(readDeclarations(place, own, basesOf));

  const { sure, unsure, unseen } = sourcesOf(context, holder(), property);
  const type = typeOfSymbol(context, property);
  // Whoever declares a field anew may well want it sent, as in a request that sets it. Leaving it out would lose data.
  const isAnew = (node: Node): boolean =>
    place === 'field' &&
    !isInherited &&
    !sure.includes(node) &&
    !isInstalled(node.getSourceFile().fileName) &&
    (!annotationOf(node) || picksType(context, node));
  // A function has the tags of the member that it comes from under any name, and a field only under its own.
  const copied = sure.filter(
    (node) =>
      (escapedNameOf(node) === property.escapedName && !own.some(isAnew)) ||
      (own[0] && callablesIn(context, type)[0]),
  );
  const attributes = settle(
    readDeclarations(place, own[0] ? own : copied, (node) => [...basesOf(node), ...copied]),
  );
  // The checker knows the declaration of any other member, which settles what the syntax leaves open.
  const mayBeSource = (node: Node): boolean =>
    escapedNameOf(node) === property.escapedName || isAlike(context, typeOfNode(context, node), type);
  const possible = isBorrowed || isInherited ? [...unsure, ...unseen.filter(mayBeSource)] : [];
  for (const source of new Set([...sure, ...possible])) {
    const { marks } = readDeclarations(place, [source]).attributes;
    const lost = new Map([...marks].filter(([mark]) => !attributes.marks.has(mark)));
    refuseLostMarks(property, own[0], source, lost, sure.includes(source));
  }
  return attributes;
}

/** Refuses constraints in the comment of the method that has this result, where they would hold of nothing. */
export function refuseConstrainedMethod({ member, slot }: CheckedType): void {
  if (!member || !slot) return;
  const { valueTags } = propertyAttributes(member.owner, member.property, 'member');
  throwAny(misplacedOnFunction(valueTags).map(({ mistake, comment }) => new Problem(...mistake, comment)));
}

const parameterDeclarations = new WeakMap<Attributes, Node>();

/** The declaration that `parameterAttributes` read these from. */
export function parameterDeclarationOf(attributes: Attributes): Node | undefined {
  return parameterDeclarations.get(attributes);
}

/** The attributes of a parameter, or of a tuple's labelled element, which may stand for one. */
export function parameterAttributes(
  context: ReadContext,
  declaration: Node | undefined,
  isForJson: boolean,
): Attributes {
  if (!declaration) return NO_ATTRIBUTES;
  const reading = readDeclarations('parameter', [declaration], (node) => overriddenParameters(context, node));
  // A parameter's mark changes only what JSON carries, so elsewhere a mistake in one changes nothing.
  const attributes = { ...(isForJson ? settle(reading) : reading.attributes) };
  parameterDeclarations.set(attributes, declaration);
  return attributes;
}
