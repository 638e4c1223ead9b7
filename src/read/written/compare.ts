// Decides `extends` where that is certain. The checker can be asked only about types that mention no type parameter.
import type { Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { isAssignable, propertyNamed } from '../answers.js';
import { builtInName, type ReadContext } from '../context.js';
import { arrayElementOf, kindOf, withoutReadonly } from '../summary.js';
import { builtInsOf, isAbsent, isListName, signaturesOf, valueAt } from './members.js';
import { choicesOf, resolved, type Scope, type Tree } from './tree.js';

/** `undefined` if it cannot be told. */
export type Verdict = boolean | undefined;

/** No value is of two of these sorts. */
type Sort = 'primitive' | 'list' | 'Map' | 'Set' | 'function' | 'object';

function sortOfName(name: string | undefined): Sort {
  if (isListName(name)) return 'list';
  return (/^(?:Readonly)?(Map|Set)$/.exec(name ?? '')?.[1] as Sort | undefined) ?? 'object';
}

/** A brand does not change what a value is. */
function sortOfParts(sorts: readonly (Sort | undefined)[]): Sort | undefined {
  return (
    sorts.find((sort) => sort && sort !== 'object') ?? (sorts.includes(undefined) ? undefined : 'object')
  );
}

export function sortOfType(context: ReadContext, given: Type): Sort | undefined {
  const type = withoutReadonly(context, given);
  if (type.isIntersectionType()) return sortOfParts(type.getTypes().map((part) => sortOfType(context, part)));
  const kind = kindOf(context, type);
  if (['unknown', 'union', 'parameter'].includes(kind) || type.flags & ts.TypeFlags.NonPrimitive)
    return undefined;
  if (!type.isObjectType()) return 'primitive';
  if (kind === 'tuple' || arrayElementOf(context, type)) return 'list';
  return kind === 'function' ? kind : sortOfName(builtInName(context, type));
}

/** Of one alternative. */
export function sortOf(tree: Tree, scope: Scope): Sort | undefined {
  if (tree.type) return sortOfType(scope.context, tree.type());
  if (tree.kind === 'intersection') return sortOfParts(tree.parts.map((part) => sortOf(part, scope)));
  if (tree.kind !== 'object' && !('name' in tree)) return undefined;
  return signaturesOf(tree).length > 0 ? 'function' : sortOfName(builtInsOf(tree, scope)[0]?.name);
}

export function all(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

/** Whether `test` holds of `every` member of a union, or of `some`. The parts of an `either` must agree. */
export function holdsOf(count: 'every' | 'some', whole: Tree, test: (alternative: Tree) => Verdict): Verdict {
  const tree = resolved(whole);
  const choices = choicesOf(tree);
  if (!choices) return test(tree);
  const verdicts = new Set(choices.parts.map((part) => holdsOf(count, part, test)));
  const decisive = count === 'some';
  if (choices.kind === 'union' && verdicts.has(decisive)) return decisive;
  return verdicts.size > 1 || verdicts.has(undefined) ? undefined : ([...verdicts][0] ?? !decisive);
}

/** Whether one alternative surely has no such member. */
export function lacks(source: Tree, name: string, scope: Scope): boolean {
  // Every object has members such as `toString`, and no tree lists those, or the ones that symbols name.
  if (name in Object.prototype || name in Function.prototype) return false;
  if (source.type) return !propertyNamed(source.type().getApparentType(), name);
  return (
    !name.startsWith('__@') &&
    builtInsOf(source, scope).length === 0 &&
    isAbsent(valueAt(source, name, scope))
  );
}

export function lacksMemberOf(target: Type, source: Tree, scope: Scope): boolean {
  const required = target.isObjectType() ? target.getProperties() : [];
  return required.some(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && lacks(source, name, scope));
}

/** Compares by the checker's types or, failing that, by what sort of value each is. */
export function extendsTree(whole: Tree, bound: Tree, scope: Scope): Verdict {
  const F = ts.TypeFlags;
  const [from, to] = [resolved(whole).type?.(), resolved(bound).type?.()];
  if (to && to.flags & F.AnyOrUnknown) return true;
  // `any` takes both branches.
  if (from && from.flags & F.Any) return undefined;
  if (from && to) return isAssignable(scope.context, from, to);
  if (choicesOf(resolved(whole))) return holdsOf('every', whole, (one) => extendsTree(one, bound, scope));
  if (choicesOf(resolved(bound))) return holdsOf('some', bound, (one) => extendsTree(whole, one, scope));
  const [sort, wanted] = [sortOf(resolved(whole), scope), sortOf(resolved(bound), scope)];
  if (!sort) return undefined;
  if (to && to.flags & F.NonPrimitive) return sort !== 'primitive';
  const isOtherSort = wanted && wanted !== 'object' && sort !== wanted;
  return isOtherSort || (to && lacksMemberOf(to, resolved(whole), scope)) ? false : undefined;
}
