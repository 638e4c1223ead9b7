// Decides `extends` where that is certain. The checker can be asked only about types that mention no type parameter.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast, ts } from '../../typescript/client.js';
import { isSpread } from '../../typescript/nodes.js';
import { isAssignable, nameType } from '../answers.js';
import { builtInName, isStandard, type ReadContext } from '../context.js';
import { hasSignatures } from '../evident.js';
import { arrayElementOf, kindOf } from '../summary.js';
import { argumentOf, builtInsOf, isListName, signaturesOf, typeAt, valueAt } from './members.js';
import { choicesOf, hasFlags, isNever, resolved, type Scope, type Tree } from './tree.js';

/** `undefined` if it cannot be told. */
type Verdict = boolean | undefined;

/** No value is of two of these sorts. */
export type Sort = 'primitive' | 'list' | 'Map' | 'Set' | 'function' | 'object';

function sortOfName(name: string | undefined): Sort {
  if (isListName(name)) return 'list';
  return (/^(?:Readonly)?(Map|Set)$/.exec(name ?? '')?.[1] as Sort | undefined) ?? 'object';
}

export function sortOfType(context: ReadContext, type: Type): Sort | undefined {
  if (type.isIntersectionType()) {
    const sorts = type.getTypes().map((part) => sortOfType(context, part));
    return sorts.find((sort) => sort !== 'object') ?? 'object';
  }
  const kind = kindOf(context, type);
  if (
    kind === 'unknown' ||
    kind === 'union' ||
    kind === 'parameter' ||
    type.flags & ts.TypeFlags.NonPrimitive
  )
    return undefined;
  if (!type.isObjectType()) return 'primitive';
  const alias = type.isMappedType() ? type.getAliasSymbol() : undefined;
  // `Readonly<Map<K, V>>` is still a map.
  if (alias?.name === 'Readonly' && isStandard(context, alias))
    return sortOfType(context, type.getAliasTypeArguments()[0]!);
  if (kind === 'tuple' || arrayElementOf(context, type)) return 'list';
  return kind === 'function' ? kind : sortOfName(builtInName(context, type));
}

/** Of one alternative. */
export function sortOf(tree: Tree, scope: Scope): Sort | undefined {
  if (tree.type) return sortOfType(scope.context, tree.type());
  if (tree.kind === 'intersection') {
    const sorts = tree.parts.map((part) => sortOf(part, scope));
    return (
      sorts.find((sort) => sort && sort !== 'object') ?? (sorts.includes(undefined) ? undefined : 'object')
    );
  }
  if (tree.kind !== 'object' && tree.kind !== 'builtIn' && tree.kind !== 'tuple') return undefined;
  return signaturesOf(tree).length > 0 ? 'function' : sortOfName(builtInsOf(tree, scope)[0]?.name);
}

function all(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

function any(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;
}

function agreed(verdicts: readonly Verdict[]): Verdict {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
}

function extendsBuiltIn(source: Tree, target: Tree & { kind: 'builtIn' | 'tuple' }, scope: Scope): Verdict {
  const [list] = builtInsOf(source, scope);
  if (!list) return undefined;
  const isWritable = target.name.startsWith('Readonly') || !list.name.startsWith('Readonly');
  if (list.name.replace('Readonly', '') !== target.name.replace('Readonly', '')) return undefined;
  if (!isWritable) return false;
  if (target.kind === 'builtIn') {
    const verdict = all(
      target.parts.map((part, index) => extendsTree(argumentOf(list, index, scope), part, scope)),
    );
    return verdict || (isListName(target.name) ? verdict : undefined);
  }
  const required = ({ elements }: typeof target): number =>
    elements.filter(({ arity }) => arity === 'required').length;
  if (list.kind === 'builtIn') return required(target) > 0 ? false : undefined;
  const isKnown = list.elements.every(({ tree, arity }) => arity !== 'rest' || tree.kind === 'builtIn');
  if (
    !isKnown ||
    target.elements.some(({ arity }, at) => arity === 'rest' && at < target.elements.length - 1)
  )
    return undefined;
  if (required(list) < required(target)) return false;
  return all(
    list.elements.map(({ tree, arity }, index) => {
      const last = target.elements.at(-1);
      const other = target.elements[index] ?? (last?.arity === 'rest' ? last : undefined);
      if (!other) return false;
      if (arity === 'rest') return other.arity === 'rest' ? extendsTree(tree, other.tree, scope) : undefined;
      if (other.arity === 'rest' && hasFlags(other.tree, ts.TypeFlags.Any)) return true;
      const verdict = extendsTree(
        tree,
        other.arity === 'rest' ? argumentOf(other.tree, 0, scope) : other.tree,
        scope,
      );
      // An optional element may be `undefined` too, which its tree does not say.
      return arity === 'optional' || other.arity === 'optional' ? undefined : verdict;
    }),
  );
}

/** For generic types of the language that conditions often ask about, a member that few other types have. */
const WITNESSES = new Map(
  Object.entries({ Promise: 'then', PromiseLike: 'then', WeakMap: 'delete', WeakSet: 'delete' }),
);

/** Whether one alternative surely has no such member. */
function lacks(source: Tree, name: string, scope: Scope): boolean {
  // Every object has members such as `toString`, and no tree lists those, or the ones that symbols name.
  if (name in Object.prototype || name in Function.prototype) return false;
  const [type, key] = [source.type?.().getApparentType(), nameType(scope.context, name)];
  if (type) return !typeAt(type, key, scope);
  return (
    !name.startsWith('__@') && builtInsOf(source, scope).length === 0 && isNever(valueAt(source, key, scope))
  );
}

/** Whether the target is a pattern such as `(...args: any) => infer Result`, and the source is called in the same way. */
function fitsAnySignature(source: Tree, target: Tree): boolean {
  const [pattern] = target.kind === 'object' ? target.origin.nodes : [];
  if (!pattern || !(ast.isFunctionTypeNode(pattern) || ast.isConstructorTypeNode(pattern))) return false;
  const isFree = (node: Node | undefined): boolean => /^(any(\[\])?|infer \w+)$/.test(node?.getText() ?? '');
  const takesAll = [...pattern.parameters].some((one, at) => at === 0 && isSpread(one) && isFree(one.type));
  const isCallable = ast.isFunctionTypeNode(pattern)
    ? signaturesOf(source).length > 0
    : source.kind === 'object' && !!source.members.construction && !!pattern.modifiers?.length;
  return takesAll && isFree(pattern.type) && isCallable;
}

/** Two recursive lists have no last element to compare. */
const MAX_DEPTH = 24;
let depth = 0;

export function extendsTree(source: Tree, target: Tree, scope: Scope): Verdict {
  try {
    return ++depth > MAX_DEPTH ? undefined : compare(source, target, scope);
  } finally {
    depth--;
  }
}

function compare(from: Tree, to: Tree, scope: Scope): Verdict {
  const { context } = scope;
  const F = ts.TypeFlags;
  const [source, target] = [resolved(from), resolved(to)];
  const [sourceType, targetType] = [source.type?.(), target.type?.()];
  if (targetType && targetType.flags & F.AnyOrUnknown) return true;
  // `any` takes both branches.
  if (sourceType && sourceType.flags & F.Any) return undefined;
  if (sourceType && targetType) return isAssignable(context, sourceType, targetType);
  const sources = choicesOf(source);
  if (sources)
    return (sources.kind === 'union' ? all : agreed)(
      sources.parts.map((one) => extendsTree(one, target, scope)),
    );
  const targets = choicesOf(target);
  if (targets)
    return (targets.kind === 'union' ? any : agreed)(
      targets.parts.map((one) => extendsTree(source, one, scope)),
    );
  if (target.kind === 'intersection')
    return all(target.parts.map((part) => extendsTree(source, part, scope)));
  if (fitsAnySignature(source, target)) return true;
  const [sourceSort, targetSort] = [sortOf(source, scope), sortOf(target, scope)];
  if (!sourceSort) return undefined;
  if (targetType && targetType.flags & F.NonPrimitive) return sourceSort !== 'primitive';
  if (!targetSort) return undefined;
  if (targetSort !== 'object' && sourceSort !== targetSort) return false;
  if (hasFlags(source, F.Null | F.VoidLike) && targetSort === 'object') return false;
  const [builtIn] = target.kind === 'object' ? [] : builtInsOf(target, scope);
  const witness = builtIn && WITNESSES.get(builtIn.name);
  if (witness && lacks(source, witness, scope)) return false;
  if (builtIn)
    return sourceSort === 'primitive' && builtIn.name.startsWith('Async')
      ? false
      : extendsBuiltIn(source, builtIn, scope);
  const required = target.kind === 'object' ? (target.members.required?.() ?? []) : [];
  if (required.some((name) => lacks(source, name, scope))) return false;
  const isEmpty =
    targetType?.isObjectType() &&
    targetType.getProperties().length + targetType.getIndexInfos().length === 0 &&
    !hasSignatures(context, targetType);
  return isEmpty ? true : undefined;
}
