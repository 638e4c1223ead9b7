import type { Node } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { Problem } from '../model/problem.js';
import { ast, ts } from '../typescript/client.js';
import { locationOf } from '../typescript/nodes.js';
import { typesOfSymbols } from './answers.js';
import { propertyAttributes } from './attributes.js';
import { readDeclarations } from './comments.js';
import { type CheckedType, declarationsOf, isStandard } from './context.js';
import { holderOf, overriddenMembers } from './overrides.js';

/** A generic type may grow without end. After this many instances of one, only their type arguments are searched. */
const MAX_INSTANCES = 50;

const MARKED_ASSIGNMENT = /@shared(?:(?!\*\/)[^])*\*\/\s*this\.([\p{ID_Continue}$]+)/gu;

/** `@clone_dyn` reads no types, so a class does not get the mark from an interface that it implements. */
function refuseUnrepeatedMark({ context }: CheckedType, field: Symbol): void {
  const own = declarationsOf(context, field).filter((node) => ast.isClassLikeDeclaration(holderOf(node)));
  const promised = own.flatMap((node) => overriddenMembers(context, node)).filter(ast.isTypeElement);
  if (!readDeclarations('state', promised).attributes.marks.has('shared')) return;
  // An accessor's value is another field's, and a class may mark the statement that sets a field.
  const marksElsewhere = (node: Node): boolean =>
    ast.isAccessorDeclaration(node) ||
    Array.from(holderOf(node).getText().matchAll(MARKED_ASSIGNMENT)).some(([, name]) => name === field.name);
  if (own.some(marksElsewhere)) return;
  throw new Problem(
    `\`${field.name}\` is @shared in an interface, but not in the class that implements it, so \`clone\` would copy it.`,
    'Write /** @shared */ here too.',
    locationOf(own[0]!),
  );
}

/**
 * `clone` sees only values, so it knows the `@shared` marks of classes and no others. This refuses a type that is left
 * to it, and that leads to a mark in an interface or an object type.
 */
export function refuseUnseenSharedMarks(root: CheckedType): void {
  const { context } = root;
  const isOwnField = (property: Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Method) &&
    !isStandard(context, property) &&
    !declarationsOf(context, property).some((node) => isInstalled(node.getSourceFile().fileName));
  const instances = new Map<unknown, number>();
  // The set grows as it is read.
  const types = new Set<Type>([root.type]);
  for (const type of types) {
    if (type.isUnionType() || type.isIntersectionType()) for (const part of type.getTypes()) types.add(part);
    if (!type.isObjectType()) continue;
    const count = (instances.get(type.getSymbol()) ?? 0) + 1;
    instances.set(type.getSymbol(), count);
    if (type.isTypeReference())
      for (const argument of context.checker.getTypeArguments(type)) types.add(argument);
    // An alias may leave part of its argument out, as `Omit` does, so its own fields are the better guide.
    if (count > MAX_INSTANCES) {
      for (const argument of type.getAliasTypeArguments()) types.add(argument);
      continue;
    }
    const fields = type.getProperties().filter(isOwnField);
    const copied = fields.filter((field) => {
      const mark = propertyAttributes({ ...root, type }, field, 'state').marks.get('shared');
      if (!mark) refuseUnrepeatedMark(root, field);
      if (!mark || declarationsOf(context, field).some((node) => !ast.isTypeElement(node))) return !mark;
      throw new Problem(
        `\`${field.name}\` is @shared, but this part of ${root.subject} is left to \`clone\`, which sees only the marks of classes.`,
        'Use { declared: true } on a type without methods, or move the mark to a field of a @clone_dyn class.',
        mark,
      );
    });
    const parts = [
      ...typesOfSymbols(context, copied),
      ...type.getIndexInfos().map(({ valueType }) => valueType),
    ];
    for (const part of parts) types.add(part);
  }
}
