// Finds the declarations whose comments give something its attributes. `model/attributes.ts` reads them.
import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import {
  type Attributes,
  type Declaration,
  NO_ATTRIBUTES,
  readAttributes,
  type Reading,
} from '../model/attributes.js';
import { Problem, throwAny } from '../model/problem.js';
import { MARKS, type TagPlace } from '../model/tags.js';
import { misplacedOnFunction } from '../model/value-tags.js';
import { isInstalled } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { annotationOf, locationOf, nameNodeOf, parametersOf, statementOf } from '../typescript/nodes.js';
import { typeOfSymbol } from './answers.js';
import {
  alternativesOf,
  type CheckedType,
  declarationsOf,
  isStandard,
  originalOf,
  type ReadContext,
} from './context.js';
import { hasSignatures, indexSignaturesOf } from './evident.js';
import { mappedSourcesOf } from './mapped-sources.js';
import {
  escapedNameOf,
  indexedMembers,
  namedFunctions,
  overriddenMembers,
  overriddenParameters,
  typedFunctions,
} from './overrides.js';
import { referencedSymbol } from './references.js';

const CLASS_MEMBER: readonly TagPlace[] = ['member', 'field', 'state', 'dyloMember'];

function placesOf(node: Node): readonly TagPlace[] {
  if (ast.isIndexSignatureDeclaration(node) || ast.isEnumMember(node)) return [];
  if (ast.isParameterDeclaration(node) || ast.isNamedTupleMember(node))
    return ['parameter', ...(node.getModifiers()?.length ? CLASS_MEMBER : [])];
  if (ast.isClassLikeDeclaration(node.parent)) return CLASS_MEMBER;
  // A module's exports are the members of its type.
  return ast.isTypeElement(node) ? ['member', 'field', 'state'] : ['member', 'field', 'declaration'];
}

function nameText(node: Node | undefined): string[] {
  const name = node && nameNodeOf(node);
  return name ? [name.getText()] : [];
}

/** Where each part of a written type begins. A member, a parameter or a labelled element has comments of its own. */
function startsWithin(type: Node): number[] {
  if (ast.isTypeElement(type) || ast.isParameterDeclaration(type) || ast.isNamedTupleMember(type)) return [];
  const starts = [type.pos];
  type.forEachChild((child) => void starts.push(...startsWithin(child)));
  // A comment on a member of a union stands before its `|`.
  if (ast.isUnionTypeNode(type)) starts.push(...[...type.types].slice(0, -1).map(({ end }) => end));
  return starts;
}

function declarationOf(declared: Node, places?: readonly TagPlace[]): Declaration {
  const node = statementOf(declared);
  const { fileName: file, text } = node.getSourceFile();
  const { modifiers = [] } = node as { modifiers?: readonly Node[] };
  let lastChildEnd = node.end;
  node.forEachChild((child) => void (lastChildEnd = child.end));
  // Few comments need the getters.
  return {
    file,
    text,
    leadingAt: [node.pos, ...modifiers.map(({ end }) => end)],
    trailingAt: [lastChildEnd, node.end],
    isInstalled: isInstalled(file),
    get insideAt() {
      const { type } = declared as { type?: Node };
      const afterName = nameNodeOf(declared)?.end;
      if (!type || !text.slice(afterName ?? type.pos, type.end).includes('@')) return [];
      return [afterName ?? type.pos, ...startsWithin(type)];
    },
    get places() {
      return places ?? placesOf(node);
    },
    get parameterNames() {
      return parametersOf(declared).flatMap(nameText);
    },
  };
}

/** Reads `own`, and what `basesOf` leads to from there. */
export function readDeclarations(
  place: TagPlace | undefined,
  own: readonly Node[],
  basesOf: (node: Node) => readonly Node[] = () => [],
): Reading {
  const seen = new Set(own);
  const levels: Declaration[][] = [];
  for (let level = own; level.length > 0;) {
    levels.push(level.map((node) => declarationOf(node)));
    level = level.flatMap(basesOf).filter((node) => !seen.has(node) && seen.add(node));
  }
  const { attributes, errors } = readAttributes(place, levels);
  // A constructor's comment may try to constrain the fields that its parameters declare.
  const constructor = own.find((node) => ast.isConstructorDeclaration(node.parent))?.parent;
  const misplaced = constructor
    ? misplacedOnFunction(readDeclarations(undefined, [constructor]).attributes.valueTags)
    : [];
  return { attributes: { ...attributes, valueTags: [...attributes.valueTags, ...misplaced] }, errors };
}

function settle({ attributes, errors }: Reading): Attributes {
  throwAny(errors);
  return attributes;
}

function isFunction(context: ReadContext, member: Symbol): boolean {
  return alternativesOf(typeOfSymbol(context, member)).some((type) => hasSignatures(context, type));
}

function readProperty(context: ReadContext, property: Symbol, place: TagPlace): Reading {
  // A module's member may be a re-export, whose tags stand at the original.
  const own = declarationsOf(context, originalOf(context, property));
  return readDeclarations(place, own, (node) => [
    ...overriddenMembers(context, escapedNameOf(node) ?? property.escapedName, node),
    ...indexedMembers(context, node)
      .filter((source) => source.escapedName === escapedNameOf(node) || isFunction(context, source))
      .flatMap((source) => declarationsOf(context, source)),
    ...(place === 'member'
      ? [
          ...namedFunctions(context, node),
          ...typedFunctions(context, node, own.includes(node) ? property : undefined),
        ]
      : []),
  ]);
}

/** In `secret?: Account['hash']`, nothing says whether the marks of `hash` are meant too, or only its type. */
function refuseBorrowedMarks(
  context: ReadContext,
  property: Symbol,
  place: TagPlace,
  { marks }: Attributes,
): void {
  if (property.declarations.every(({ path }) => isInstalled(path))) return;
  for (const node of declarationsOf(context, property))
    for (const source of indexedMembers(context, node))
      for (const mark of readProperty(context, source, place).attributes.marks.keys())
        if (MARKS[mark].isInherited && !marks.has(mark))
          throw new Problem(
            `\`${property.name}\` has the type of \`${source.name}\`, and @${mark} cannot follow it to another name.`,
            `If the mark should hold, write /** @${mark} */ here too. If not, write the type out.`,
            locationOf(node),
          );
}

/** A member that a mapped type made has no declaration. It keeps the marks of the member that it is a copy of. */
function mappedAttributes({ context, type }: CheckedType, property: Symbol, place: TagPlace): Attributes {
  for (const source of mappedSourcesOf(context, type)) {
    const original = source.type
      .getProperties()
      .find(({ escapedName }) => escapedName === property.escapedName);
    const reading = original && readProperty(context, original, place);
    if (reading?.attributes.marks.size) return settle(reading);
  }
  return NO_ATTRIBUTES;
}

/** Nothing says which of a mapped type's members a renamed one became, so its mark would be lost. */
export function refuseRenamedMarks(owner: CheckedType, place: TagPlace): void {
  const { context, type } = owner;
  if (type.getProperties().every(({ declarations }) => declarations.length > 0)) return;
  const renamed = new Set(mappedSourcesOf(context, type).flatMap((one) => (one.isRenamed ? one.type : [])));
  const remedy =
    'Leave it out with Omit before it is renamed. If you need it, declare it again with its mark.';
  throwAny(
    [...renamed].flatMap((source) =>
      source
        .getProperties()
        .flatMap((property) =>
          [...propertyAttributes({ ...owner, type: source }, property, place).marks].map(
            ([mark, comment]) =>
              new Problem(
                `A mapped type renames \`${property.name}\`, and @${mark} cannot follow it to its new name.`,
                remedy,
                comment,
              ),
          ),
        ),
    ),
  );
}

/** The checker forgets an alias such as `type Secret = string`, so a mark on one is found through the written type. */
function refuseMarkedAliases(context: ReadContext, property: Symbol): void {
  if (property.declarations.every(({ path }) => isInstalled(path))) return;
  const aliases = declarationsOf(context, property)
    .flatMap((node) => annotationOf(node) ?? [])
    .flatMap((type): Node[] => (ast.isUnionTypeNode(type) ? [...type.types] : [type]))
    .filter(ast.isTypeReferenceNode)
    .flatMap((reference) => declarationsOf(context, referencedSymbol(context, reference)))
    .filter(ast.isTypeAliasDeclaration);
  settle(readAttributes(undefined, [aliases.map((alias) => declarationOf(alias, ['declaration']))]));
}

/** The attributes of one of `owner`'s properties. */
export function propertyAttributes(owner: CheckedType, property: Symbol, place: TagPlace): Attributes {
  if (property.declarations.length === 0) return mappedAttributes(owner, property, place);
  refuseMarkedAliases(owner.context, property);
  const attributes = settle(readProperty(owner.context, property, place));
  refuseBorrowedMarks(owner.context, property, place, attributes);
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
  parameterDeclarations.set(reading.attributes, declaration);
  // A parameter's mark changes only what JSON carries, so elsewhere a mistake in one changes nothing.
  return isForJson ? settle(reading) : reading.attributes;
}

/** For an enum, or one member of it. A @skip there would leave the value accepted. */
function refuseMarkedEnumMembers(context: ReadContext, type: Type): void {
  const members = declarationsOf(context, type.getSymbol()).flatMap((node) =>
    ast.isEnumDeclaration(node) ? [...node.members] : [node],
  );
  settle(readDeclarations(undefined, members.filter(ast.isEnumMember)));
}

/** The attributes of a named type. No mark applies to a whole type. As a `service`, its tags reach the program. */
export function typeAttributes({ context, type }: CheckedType, place?: 'service'): Attributes {
  if (type.flags & ts.TypeFlags.EnumLike) refuseMarkedEnumMembers(context, type);
  if (type.isIntrinsicType() || type.isLiteralType()) return NO_ATTRIBUTES;
  const symbol = type.getAliasSymbol() ?? type.getSymbol();
  const { Class, Interface, Enum, TypeAlias } = ts.SymbolFlags;
  if (!symbol || !(symbol.flags & (Class | Interface | Enum | TypeAlias)) || isStandard(context, symbol))
    return NO_ATTRIBUTES;
  const declarations = declarationsOf(context, symbol).map((node) => declarationOf(node, ['declaration']));
  return settle(readAttributes(place, [declarations]));
}

/** Refuses marks on a type's index signatures, where none applies. */
export function refuseMarkedIndexes({ context, type }: CheckedType): void {
  const declarations = indexSignaturesOf(context, type).flatMap(
    ({ declaration }) => declaration?.resolve(context.program.getProject()) ?? [],
  );
  settle(readDeclarations(undefined, declarations));
}
