// Finds the comments of declarations. `model/attributes.ts` reads them.
import type { MappedTypeNode, Node } from 'typescript/ast';
import { isInstalled } from '../files/paths.js';
import {
  type Attributes,
  type Declaration,
  NO_ATTRIBUTES,
  readAttributes,
  type Reading,
} from '../model/attributes.js';
import { commentsAt, type Placement } from '../model/comments.js';
import { Problem, throwAny } from '../model/problem.js';
import { type MistakenTag, unreadTags } from '../model/tag-mistakes.js';
import { hasValue } from '../model/tag-values.js';
import { changesDecoding, isMark, isOwnTag, type TagPlace, valueTagNamed } from '../model/tags.js';
import { misplacedOnFunction } from '../model/value-tags.js';
import { ast, ts } from '../typescript/client.js';
import { nameNodeOf, parametersOf, statementOf } from '../typescript/nodes.js';
import { memoized } from './answers.js';
import { type CheckedType, declarationsOf, isStandard } from './context.js';

const NOTHING_SAID: Reading = { attributes: NO_ATTRIBUTES, errors: [] };

const CLASS_MEMBER: readonly TagPlace[] = ['member', 'field', 'state', 'dyloMember'];

function placesOf(node: Node): readonly TagPlace[] {
  if (ast.isIndexSignatureDeclaration(node) || ast.isEnumMember(node)) return [];
  if (ast.isParameterDeclaration(node) || ast.isNamedTupleMember(node))
    return ['parameter', ...(node.getModifiers()?.length ? CLASS_MEMBER : [])];
  if (
    ast.isTypeAliasDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isEnumDeclaration(node)
  )
    return ['declaration'];
  if (ast.isClassLikeDeclaration(node.parent)) return CLASS_MEMBER;
  // A module's exports are the members of its type.
  return ast.isTypeElement(node) ? ['member', 'field', 'state'] : ['member', 'field', 'declaration'];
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

function startsInPattern(name: Node | undefined): number[] {
  if (!name || !ast.isBindingPattern(name)) return [];
  return [...name.elements].flatMap((element) => [element.pos, ...startsInPattern(nameNodeOf(element))]);
}

const COMMENT_FOLLOWS = /[\s,;]*\//y;

/** A quick test, which most declarations fail. */
function mayHaveComment(declared: Node): boolean {
  const { pos, end } = statementOf(declared);
  const { text } = declared.getSourceFile();
  COMMENT_FOLLOWS.lastIndex = end;
  return text.slice(pos, end).includes('/') || COMMENT_FOLLOWS.test(text);
}

function declarationOf(declared: Node): Declaration {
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
    get patternAt() {
      return ast.isParameterDeclaration(declared) ? startsInPattern(declared.name) : [];
    },
    get places() {
      return placesOf(node);
    },
    get parameterNames() {
      return parametersOf(declared).flatMap((parameter) => nameNodeOf(parameter)?.getText() ?? []);
    },
  };
}

/** The node that has the comment of a signature. That of a function which is written as a value or a type is its holder. */
export function documentedNodeOf(signature: Node): Node {
  let holder = signature.parent;
  while (ast.isParenthesizedTypeNode(holder) || ast.isUnionTypeNode(holder)) holder = holder.parent;
  const isHeld =
    ast.isVariableDeclaration(holder) ||
    ast.isPropertyAssignment(holder) ||
    ast.isPropertyDeclaration(holder) ||
    ast.isPropertySignatureDeclaration(holder);
  return isHeld ? holder : signature;
}

/** `own`, then what `basesOf` leads to from there, and so on. */
export function levelsOf(
  own: readonly Node[],
  basesOf: (node: Node) => readonly Node[],
): (readonly Node[])[] {
  const seen = new Set(own);
  const levels: (readonly Node[])[] = [];
  for (let level = own; level.length > 0;) {
    levels.push(level);
    level = level.flatMap(basesOf).filter((node) => !seen.has(node) && seen.add(node));
  }
  return levels;
}

/** Reads `own`, and what that inherits. */
export function readDeclarations(
  place: TagPlace | undefined,
  own: readonly Node[],
  basesOf: (node: Node) => readonly Node[] = () => [],
): Reading {
  const levels = levelsOf(own, basesOf).map((level) => level.filter(mayHaveComment).map(declarationOf));
  const isBare = levels.every((level) => level.length === 0);
  const reading = isBare ? NOTHING_SAID : readAttributes(place, levels);
  // A constructor's comment may try to constrain the fields that its parameters declare.
  const constructor = own
    .map(({ parent }) => parent)
    .find((parent) => parent && ast.isConstructorDeclaration(parent));
  const misplaced = constructor
    ? misplacedOnFunction(readDeclarations(undefined, [constructor]).attributes.valueTags)
    : [];
  if (misplaced.length === 0) return reading;
  const { attributes, errors } = reading;
  return { attributes: { ...attributes, valueTags: [...attributes.valueTags, ...misplaced] }, errors };
}

/** Refuses the marks and constraints in the comments at these places, which nothing reads. */
function refuseTagsAt(node: Node, positions: readonly number[], why: Placement, refusesOwn = false): void {
  const { fileName: file, text } = node.getSourceFile();
  const matters = ({ name, text: value }: MistakenTag): boolean =>
    isOwnTag(name, value)
      ? refusesOwn
      : isMark(name.toLowerCase()) || changesDecoding(valueTagNamed(name, value));
  const comments = isInstalled(file)
    ? []
    : [...new Set(positions)].flatMap((at) => commentsAt({ file, text }, at));
  throwAny(
    comments.flatMap((comment) =>
      unreadTags(comment, why)
        .filter(matters)
        .map(({ mistake }) => new Problem(...mistake, comment)),
    ),
  );
}

/** A mapped type has no member that could hold a tag. One of the user's own matters only on a function. */
export function refuseTagsInMappedType(node: MappedTypeNode): void {
  refuseTagsAt(
    node,
    [node.getStart() + 1],
    'in a mapped type',
    !!node.type && ast.isFunctionTypeNode(node.type),
  );
}

/** For a type that is written in a macro's call, and so belongs to no declaration. */
export function refuseTagsInTypeArgument(node: Node): void {
  if (node.getSourceFile().text.slice(node.pos, node.end).includes('@'))
    refuseTagsAt(node, startsWithin(node), 'in a type argument');
}

/** A comment there is read as that of a member would be, so that the same words are tags, and the same are slips. */
export const refuseTagsOnReExport = memoized((node: Node): void => {
  if (!mayHaveComment(node)) return;
  const { file, text, leadingAt, trailingAt } = declarationOf(node);
  const levels = [[{ file, text, leadingAt, trailingAt }]];
  // A member's errors would take in the user's own tags, which a note such as `// @todo` looks like.
  const { valueTags } = settle(readAttributes('field', levels));
  const { marks } = readAttributes('member', levels).attributes;
  const constraints = valueTags
    .filter(({ name, text: value }) => changesDecoding(name) && hasValue(name, value))
    .map(({ name, comment }) => [name, comment] as const);
  const remedy = 'Put it on the original declaration, or on one of your own that stands for it.';
  throwAny(
    [...marks, ...constraints].map(
      ([name, comment]) => new Problem(`@${name} has no effect on a re-export.`, remedy, comment),
    ),
  );
});

export function settle({ attributes, errors }: Reading): Attributes {
  throwAny(errors);
  return attributes;
}

/** The variable whose value is written as this expression. Its comment speaks for the type of an object literal. */
function variableHolding({ parent }: Node): Node[] {
  const isWrapper = ast.isAssertionExpression(parent) || ast.isSatisfiesExpression(parent);
  return isWrapper ? variableHolding(parent) : ast.isVariableDeclaration(parent) ? [parent] : [];
}

/** The attributes of a named type. No mark applies to a whole type. As a `service`, its tags reach the program. */
export function typeAttributes({ context, type }: CheckedType, place?: 'service'): Attributes {
  if (type.flags & ts.TypeFlags.EnumLike) {
    // A @skip on an enum's member would leave the value accepted.
    const nodes = declarationsOf(context, type.getSymbol());
    const members = nodes.flatMap((node) => (ast.isEnumDeclaration(node) ? [...node.members] : [node]));
    settle(readDeclarations(undefined, members.filter(ast.isEnumMember)));
  }
  if (type.isIntrinsicType() || type.isLiteralType()) return NO_ATTRIBUTES;
  const symbol = type.getAliasSymbol() ?? type.getSymbol();
  const { Class, Interface, Enum, TypeAlias } = ts.SymbolFlags;
  if (place && symbol && symbol.flags & ts.SymbolFlags.ObjectLiteral)
    return settle(readDeclarations(place, declarationsOf(context, symbol).flatMap(variableHolding)));
  const isNamed =
    symbol && symbol.flags & (Class | Interface | Enum | TypeAlias) && !isStandard(context, symbol);
  return isNamed ? settle(readDeclarations(place, declarationsOf(context, symbol))) : NO_ATTRIBUTES;
}
