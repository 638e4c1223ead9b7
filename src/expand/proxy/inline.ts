// Finds what the function given as `inline` does with its invocation.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';

type FunctionNode = t.ArrowFunctionExpression | t.FunctionExpression;

const FIELDS = [
  'funcName',
  'path',
  'kind',
  'argNames',
  'argValues',
  'argTags',
  'returnType',
  'returnValue',
  'isAsync',
  'isStream',
  'tags',
  'proxy',
  'target',
] as const;

/** With the number of arguments that each takes. */
const METHODS = { proceed: 0, getArgValue: 1, getArgType: 1, setReturnValue: 1 } as const;

export type InvocationMember = (typeof FIELDS)[number] | keyof typeof METHODS;

/** A function whose body can be copied, with each `invocation.field` and `invocation.method(…)` in it. */
export interface Weavable {
  readonly fn: FunctionNode;
  readonly uses: ReadonlyMap<t.Node, InvocationMember>;
  /** Whether it calls `setReturnValue` anywhere. */
  readonly canSet: boolean;
}

export interface InlineInterceptor {
  readonly node: t.Expression;
  /** Absent for an object, and for a function that needs a real invocation or would mean something else in a method. */
  readonly weavable: Weavable | undefined;
}

export function isWritten({ key, parent, parentPath }: NodePath): boolean {
  if (unwrap(parent) !== parent) return isWritten(parentPath!);
  return (
    (key === 'left' &&
      (t.isAssignmentExpression(parent) || t.isAssignmentPattern(parent) || t.isForXStatement(parent))) ||
    (key === 'value' && t.isObjectPattern(parentPath!.parent)) ||
    t.isUpdateExpression(parent) ||
    t.isArrayPattern(parent) ||
    t.isRestElement(parent)
  );
}

/** The node to replace for one mention of the invocation, unless the invocation escapes there. */
function useAt(mention: NodePath): [t.Node, InvocationMember] | undefined {
  const member = mention.parentPath!;
  if (unwrap(member.node) !== member.node) return useAt(member);
  if (!member.isMemberExpression() || mention.key !== 'object') return undefined;
  const { node, parent } = member;
  const name = staticKey({ key: node.property, computed: node.computed }) as InvocationMember;
  if (Object.hasOwn(METHODS, name)) {
    const isPlainCall =
      t.isCallExpression(parent) &&
      member.key === 'callee' &&
      parent.arguments.length === METHODS[name as keyof typeof METHODS] &&
      parent.arguments.every((argument) => t.isExpression(argument));
    return isPlainCall ? [parent, name] : undefined;
  }
  const isPlainField =
    (FIELDS as readonly string[]).includes(name) &&
    !t.isUnaryExpression(parent, { operator: 'delete' }) &&
    (name === 'argValues' || !isWritten(member));
  return isPlainField ? [node, name] : undefined;
}

/** Whether `this`, `arguments` and the like mean at `path` what they mean in `owner`. */
export function sharesThis(path: NodePath, owner: NodePath): boolean {
  const nearest = path.find(
    ({ node, key, listKey, parent }) =>
      node === owner.node ||
      t.isStaticBlock(node) ||
      (key === 'value' && t.isProperty(parent) && !t.isObjectProperty(parent)) ||
      ((key === 'body' || listKey === 'params') &&
        t.isFunction(parent) &&
        !t.isArrowFunctionExpression(parent) &&
        parent !== owner.node),
  );
  return nearest?.node === owner.node;
}

/** Whether the node gets its meaning from the function that it stands in. */
export function dependsOnFunction(path: NodePath): boolean {
  const { node } = path;
  return (
    t.isThisExpression(node) ||
    t.isSuper(node) ||
    (t.isMetaProperty(node) && node.meta.name === 'new') ||
    (path.isReferencedIdentifier() && ['this', 'arguments'].includes(path.node.name))
  );
}

function asWeavable(fn: NodePath<FunctionNode>): Weavable | undefined {
  const { params } = fn.node;
  const [parameter] = params;
  if (params.length > 1 || (parameter && !t.isIdentifier(parameter))) return undefined;
  // Macros inside the function have changed it since Babel last looked.
  fn.scope.crawl();
  const invocation = parameter && fn.scope.getOwnBinding(parameter.name);
  if (parameter && !invocation?.constant) return undefined;
  const ownName = t.isFunctionExpression(fn.node) ? fn.node.id?.name : undefined;
  const uses = new Map<t.Node, InvocationMember>();
  let isWeavable = true;
  fn.traverse({
    TSType: (path) => path.skip(),
    enter(path) {
      if (dependsOnFunction(path) && sharesThis(path, fn)) isWeavable = false;
      if (!path.isReferencedIdentifier()) return;
      const { name } = path.node;
      if (name === ownName || name === 'eval') isWeavable = false;
      if (!invocation || path.scope.getBinding(name)?.identifier !== invocation.identifier) return;
      const use = useAt(path);
      if (use) uses.set(...use);
      else isWeavable = false;
    },
  });
  return isWeavable
    ? { fn: fn.node, uses, canSet: [...uses.values()].includes('setReturnValue') }
    : undefined;
}

export function readInline(use: MacroUse, option: t.Expression): InlineInterceptor {
  const node = unwrap(option);
  if (t.isObjectExpression(node)) return { node, weavable: undefined };
  if (!t.isArrowFunctionExpression(node) && !t.isFunctionExpression(node)) {
    use.fail(
      'The option `inline` is not a function written in place, so there is no body to copy.',
      'Write it like this: { inline: (invocation) => invocation.proceed() }. For any other interceptor, leave the option out and pass it to the constructor.',
      option,
    );
  }
  if (node.generator)
    use.fail(
      'A generator cannot be an interceptor.',
      'Remove the `*`. For streams, write { inline: { async *callStream(invocation) { … } } }.',
      option,
    );
  let weavable: Weavable | undefined;
  use.call!.traverse({
    Function(path) {
      if (path.node === node) weavable = asWeavable(path as NodePath<FunctionNode>);
      path.skip();
    },
  });
  return { node, weavable };
}
