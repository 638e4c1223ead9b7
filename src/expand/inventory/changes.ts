// Follows a constant's arrays and objects through its file, to find code that may change them.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Data } from '../../emit/syntax.js';
import { staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';

type Binding = NodePath['scope']['bindings'][string];

/** The arrays and objects that an expression may give. With none, what becomes of it does not matter. */
type Held = readonly Data[];

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const MUTATORS = names('push pop shift unshift splice sort reverse fill copyWithin');
/** These methods change nothing, and hand nothing on. */
const READERS = names('includes indexOf lastIndexOf join keys toString hasOwnProperty');
/** These hand on the parts, but not the whole. */
const COPIERS = names('at concat entries flat slice toReversed toSorted toSpliced values with');
/** These hand the parts to a callback, and the whole as its third argument. */
const VISITORS = names('every filter find findIndex findLast findLastIndex flatMap forEach map some');

/** What a global function does with an argument: looks at it, hands on its parts, or gives it back. */
type Effect = 'reads' | 'copies' | 'returns';

/** By global and member. `call` stands for the global itself. */
const GLOBALS: Readonly<Record<string, Readonly<Record<string, Effect>>>> = {
  Array: { isArray: 'reads', from: 'copies' },
  console: { debug: 'reads', error: 'reads', info: 'reads', log: 'reads', warn: 'reads' },
  JSON: { stringify: 'reads' },
  Map: { call: 'copies' },
  Object: { hasOwn: 'reads', keys: 'reads', entries: 'copies', values: 'copies', freeze: 'returns' },
  Set: { call: 'copies' },
  String: { call: 'reads' },
  structuredClone: { call: 'reads' },
};

const isMutable = (data: Data): boolean => Array.isArray(data) || data instanceof Map;
const isMember = (node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression =>
  t.isMemberExpression(node) || t.isOptionalMemberExpression(node);
const isCall = (node: t.Node): node is t.CallExpression | t.OptionalCallExpression | t.NewExpression =>
  t.isCallExpression(node) || t.isOptionalCallExpression(node) || t.isNewExpression(node);
const keyOf = ({ property, computed }: t.MemberExpression | t.OptionalMemberExpression): string | undefined =>
  staticKey({ key: property, computed });

/** What lies under `key`, or under any key. */
function partsOf(held: Held, key?: string): Held {
  const parts = held.flatMap((data): Data[] => {
    if (Array.isArray(data)) return key === 'length' ? [] : (data as Data[]);
    const fields = data as Map<string, Data>;
    return key === undefined ? [...fields.values()] : [fields.get(key)];
  });
  return parts.filter(isMutable);
}

function outsideWrappers(path: NodePath): NodePath {
  return unwrap(path.parent) === path.parent ? path : outsideWrappers(path.parentPath!);
}

function isAssigned({ parent, parentPath, key }: NodePath): boolean {
  if (key === 'left')
    return t.isAssignmentExpression(parent) || t.isAssignmentPattern(parent) || t.isFor(parent);
  if (key === 'value') return t.isObjectPattern(parentPath!.parent);
  return (
    t.isArrayPattern(parent) ||
    t.isRestElement(parent) ||
    t.isUpdateExpression(parent) ||
    t.isUnaryExpression(parent, { operator: 'delete' })
  );
}

/** Whether this mention of an object plainly changes it, or something in it. */
export function isWrite(reference: NodePath): boolean {
  let path = outsideWrappers(reference);
  while (path.key === 'object') path = outsideWrappers(path.parentPath!);
  if (!isCall(path.parent)) return isAssigned(path);
  const callee = unwrap(path.parent.callee);
  const method = (isMember(callee) && keyOf(callee)) || '';
  return path.key === 'callee' ? MUTATORS.has(method) : path.key === 0 && /^(assign|define\w+)$/.test(method);
}

function effectOf({ scope }: NodePath, callee: t.Node): Effect | undefined {
  const [root, member = ''] = isMember(callee) ? [callee.object, keyOf(callee)] : [callee, 'call'];
  return t.isIdentifier(root) && !scope.getBinding(root.name) ? GLOBALS[root.name]?.[member] : undefined;
}

function takesNoWhole(callback: t.Node | undefined): boolean {
  return (
    t.isArrowFunctionExpression(callback) &&
    callback.params.length < 3 &&
    !callback.params.some((parameter) => t.isRestElement(parameter))
  );
}

/** Whether the parent only looks at the value. */
function isLookedAt({ parent, key }: NodePath): boolean {
  return (
    key === 'test' ||
    key === 'property' ||
    t.isBinaryExpression(parent) ||
    t.isUnaryExpression(parent) ||
    t.isExpressionStatement(parent) ||
    t.isForInStatement(parent) ||
    t.isTSTypeQuery(parent) ||
    t.isTSQualifiedName(parent)
  );
}

/** Whatever is not known to be harmless counts as a change. */
export class ChangeFinder {
  readonly #metadata: ReadonlySet<t.Node | undefined>;
  /** Factories that are written in the call, and so cannot run before the plugin is made. */
  readonly #factories: ReadonlySet<t.Node | undefined>;
  /** The constants that are being followed. */
  readonly #open = new Set<Binding>();

  constructor(registrations: readonly MacroUse[]) {
    const calls = registrations.flatMap(({ call }) => call?.node ?? []);
    this.#metadata = new Set(calls.map((call) => call.arguments[1]));
    this.#factories = new Set(calls.map((call) => call.arguments[2]).filter((maker) => t.isFunction(maker)));
  }

  /** The first mention that changes `value`, or lets it go where it cannot be followed. */
  find(binding: Binding, value: Data): NodePath | undefined {
    return this.#inBinding(binding, [value].filter(isMutable));
  }

  #inBinding(binding: Binding, held: Held): NodePath | undefined {
    if (held.length === 0) return undefined;
    if (this.#open.has(binding)) return binding.path;
    this.#open.add(binding);
    let change: NodePath | undefined;
    for (const reference of binding.referencePaths) change ??= this.#inMention(reference, held);
    this.#open.delete(binding);
    return change;
  }

  #inMention(reference: NodePath, held: Held): NodePath | undefined {
    // Files that import the constant run after this one has registered its plugins.
    if (reference.isExportDeclaration() || t.isExportSpecifier(reference.parent)) return undefined;
    if (isWrite(reference)) return reference;
    if (reference.findParent(({ node }) => this.#factories.has(node))) return undefined;
    return this.#follow(reference, held);
  }

  /** Follows the value of an expression to wherever it goes. */
  #follow(expression: NodePath, held: Held): NodePath | undefined {
    const path = outsideWrappers(expression);
    const { parent, key } = path;
    const outer = path.parentPath!;
    if (isAssigned(path)) return expression;
    if (held.length === 0 || this.#metadata.has(path.node) || isLookedAt(path)) return undefined;
    if (t.isExportDefaultDeclaration(parent)) return undefined;
    if (t.isTemplateLiteral(parent))
      return t.isTaggedTemplateExpression(outer.parent) ? expression : undefined;
    if (t.isConditionalExpression(parent) || t.isLogicalExpression(parent)) return this.#follow(outer, held);
    if (t.isArrayExpression(parent)) return this.#follow(outer, [[...held]]);
    if (t.isObjectProperty(parent) && key === 'value') {
      const name = staticKey(parent);
      if (name === undefined || name === '__proto__') return expression;
      return this.#follow(
        outer.parentPath!,
        held.map((data) => new Map([[name, data]])),
      );
    }
    if (isMember(parent)) return this.#inMember(outer, keyOf(parent), held);
    if (t.isVariableDeclarator(parent)) return this.#inPattern(outer.get('id') as NodePath, held);
    const effect = isCall(parent) ? effectOf(outer, parent.callee) : undefined;
    if (effect === 'reads') return undefined;
    if (effect === 'returns') return this.#follow(outer, held);
    if (!t.isSpreadElement(parent) && !t.isForOfStatement(parent) && effect !== 'copies') return expression;
    // A shallow copy shares only the parts.
    if (partsOf(held).length === 0) return undefined;
    const isLiteral = t.isSpreadElement(parent) && !isCall(outer.parent);
    return isLiteral ? this.#follow(outer.parentPath!, held) : expression;
  }

  #inMember(member: NodePath, name: string | undefined, held: Held): NodePath | undefined {
    const { parent, key } = outsideWrappers(member);
    if (!isCall(parent) || key !== 'callee') return this.#follow(member, partsOf(held, name));
    if (READERS.has(name ?? '')) return undefined;
    const sharesParts =
      COPIERS.has(name ?? '') || (VISITORS.has(name ?? '') && takesNoWhole(parent.arguments[0]));
    return sharesParts && partsOf(held).length === 0 ? undefined : member;
  }

  #inPattern(pattern: NodePath, held: Held): NodePath | undefined {
    if (pattern.isIdentifier()) return this.#inBinding(pattern.scope.getBinding(pattern.node.name)!, held);
    if (partsOf(held).length === 0 && !pattern.isAssignmentPattern()) return undefined;
    if (!pattern.isObjectPattern()) return held.length > 0 ? pattern : undefined;
    let change: NodePath | undefined;
    for (const entry of pattern.get('properties')) {
      change ??= entry.isObjectProperty()
        ? this.#inPattern(entry.get('value'), partsOf(held, staticKey(entry.node)))
        : entry;
    }
    return change;
  }
}
