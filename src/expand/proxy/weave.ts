// Copies the body of an `inline` interceptor into a method, where variables stand for the invocation.
import * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import {
  access,
  breakOut,
  expression,
  identifier,
  statement,
  statements,
  toNode,
} from '../../emit/syntax.js';
import { localsOf, wovenCall } from './calls.js';
import type { InvocationMember, Weavable } from './inline.js';
import type { Operation } from './read.js';

/** Gives what stands in a node's place, or nothing to have it copied. */
type Substitute = (node: t.Node, isInInnerFunction: boolean) => t.Node | undefined;

function copy<N extends t.Node>(node: N, substitute: Substitute, isInInnerFunction = false): N {
  const replacement = substitute(node, isInInnerFunction);
  if (replacement) return replacement as N;
  const twin = t.cloneNode(node, false) as unknown as Record<string, unknown>;
  const copyChild = (child: unknown): unknown =>
    t.isNode(child) ? copy(child, substitute, isInInnerFunction || t.isFunction(node)) : child;
  for (const key of t.VISITOR_KEYS[node.type] ?? []) {
    const children = twin[key];
    if (children) twin[key] = Array.isArray(children) ? children.map(copyChild) : copyChild(children);
  }
  return twin as unknown as N;
}

function resolve(
  prelude: Prelude,
  member: Operation,
  name: InvocationMember,
  argument: t.Expression,
): t.Expression {
  const { args, chain, operation, stored, isSet, nothing } = localsOf(prelude);
  // A symbol's own name could be shadowed inside the user's function.
  const key = member.key.kind === 'string' ? toNode(member.key.name) : access(operation, 'key');
  switch (name) {
    case 'funcName':
      return key;
    case 'proxy':
    case 'target':
      return access(chain, name);
    case 'argValues':
      return identifier(args.name);
    case 'getArgValue':
      return access(args, argument);
    case 'getArgType':
      return expression`${prelude.helper('argTypeOf')}(${operation}, ${argument})`;
    case 'returnValue':
      return expression`${stored} === ${nothing} ? void 0 : ${stored}`;
    case 'setReturnValue':
      return expression`void (${stored} = ${argument}, ${isSet} = true)`;
    case 'proceed':
      return expression`${stored} = ${wovenCall(prelude, member, key)}`;
    default:
      return access(operation, name);
  }
}

/** Labels are not in scopes, so a unique name does not avoid them. */
function freeLabel(body: t.Node): t.Identifier {
  const taken = new Set<string>();
  t.traverseFast(body, (node) => {
    if (t.isLabeledStatement(node)) taken.add(node.label.name);
  });
  let name = 'intercept';
  while (taken.has(name)) name = `_${name}`;
  return identifier(name);
}

/** Statements that run the interceptor, and leave what it returns in `result`. */
function wovenBody(prelude: Prelude, { fn, uses, canSet }: Weavable, member: Operation): t.Statement[] {
  const { result, isSet } = localsOf(prelude);
  const resolveUse: Substitute = (node) => {
    const name = uses.get(node);
    const argument = t.isCallExpression(node) ? (node.arguments[0] as t.Expression | undefined) : undefined;
    if (!name) return undefined;
    const resolved = resolve(
      prelude,
      member,
      name,
      argument ? copy(argument, resolveUse) : toNode(undefined),
    );
    return name === 'proceed' && canSet ? expression`(${isSet} = ${isSet} && false, ${resolved})` : resolved;
  };
  const { body } = fn;
  // In a block, a directive would be lost and a function declaration would have another scope.
  const needsFunction =
    fn.async ||
    (t.isBlockStatement(body) &&
      (body.directives.length > 0 || body.body.some((one) => t.isFunctionDeclaration(one))));
  if (needsFunction)
    return statements`${result} = ${copy({ ...fn, params: [], returnType: null }, resolveUse)}();`;
  if (!t.isBlockStatement(body)) return statements`${result} = ${copy(body, resolveUse)};`;
  const label = freeLabel(body);
  const leave = (value: t.Expression): t.Statement =>
    statement`{ ${result} = ${value}; ${breakOut(label.name)} }`;
  const resolveReturn: Substitute = (node, isInInnerFunction) =>
    t.isReturnStatement(node) && !isInInnerFunction
      ? leave(node.argument ? copy(node.argument, resolveUse) : toNode(undefined))
      : resolveUse(node, isInInnerFunction);
  // A `finally` can cancel a return, so reaching the end must clear the result.
  return statements`${label}: { ${copy(body, resolveReturn)}; ${result} = void 0; }`;
}

const WOVEN_RESULTS = ['plain', 'iterator', 'iterable', 'optionalIterator', 'optionalIterable'];

/**
 * The method for one member, if the interceptor can be woven into it. The chain keeps a member that may give a thenable:
 * promises cost far more than an invocation, and a query builder must be guarded.
 */
export function wovenMethod(prelude: Prelude, inline: Weavable, member: Operation): t.Expression | undefined {
  if (!WOVEN_RESULTS.includes(member.signatures[0]!.handling.kind)) return undefined;
  const { target, args, chain, key, own, operation, stored, isSet, result, nothing } = localsOf(prelude);
  // Each variable counts against the size of what the engine will inline.
  const { canSet } = inline;
  const outcome = expression`${prelude.helper('outcome')}(${operation}, ${result}, ${canSet ? [stored, isSet] : [stored]})`;
  const isPlain = expression`typeof ${result} !== 'object' && typeof ${result} !== 'function' && ${result} !== void 0`;
  // V8 folds a parameter of this closure into the method, but loads an import at each call. It is also slower on `?.`.
  return expression`(${key}, ${own}, ${operation}, ${nothing} = ${prelude.helper('noResult')}) => function (...${args}) {
    let ${chain};
    if (this == null || (${chain} = this[${key}]) === void 0) return ${prelude.helper('detached')}(${operation});
    const ${target} = ${chain}.target;
    let ${stored} = ${nothing}, ${result};
    ${canSet ? statements`let ${isSet};` : []};
    ${wovenBody(prelude, inline, member)}
    return ${canSet ? outcome : expression`${isPlain} ? ${result} : ${outcome}`};
  }`;
}
