// Works out a lazy plugin's metadata at build time, without running its file.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { type Data, regExp } from '../../emit/syntax.js';
import { literalValue, staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';
import { isReassigned } from './imported-name.js';

const MUTATORS = new Set([
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'fill',
  'copyWithin',
]);

/** Whether this mention of an object changes it, or something in it. */
function isWrite(reference: NodePath): boolean {
  let path = reference;
  while (path.key === 'object' || unwrap(path.parent) !== path.parent) path = path.parentPath!;
  const { node, parent, key } = path;
  if (t.isCallExpression(parent)) {
    const { callee } = parent;
    const method =
      t.isMemberExpression(callee) && t.isIdentifier(callee.property) ? callee.property.name : '';
    return key === 'callee' ? MUTATORS.has(method) : key === 0 && /^(assign|define\w+)$/.test(method);
  }
  const isAssigned = t.isAssignmentExpression(parent) && parent.left === node;
  return isAssigned || t.isUpdateExpression(parent) || t.isUnaryExpression(parent, { operator: 'delete' });
}

const isText = (value: Data): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

class Lifter {
  /** The constants that are being worked out, which may not lead back to themselves. */
  readonly #open = new Set<t.Node>();

  constructor(
    private readonly use: MacroUse,
    private readonly scope: NodePath['scope'],
  ) {}

  #refuse(node: t.Node, why = 'is known only when the file runs'): never {
    return this.use.fail(
      `A lazy plugin's metadata is read at build time, but this ${why}.`,
      'Use literals and constants. Or exclude the file with a ! pattern, and discover it without `lazy`.',
      node,
    );
  }

  /** What a constant of this file is set to. */
  #initialValue(node: t.Node): t.Expression | undefined {
    const binding = t.isIdentifier(node) ? this.scope.getBinding(node.name) : undefined;
    const declarator = binding?.path.node;
    if (
      !binding ||
      isReassigned(binding) ||
      !t.isVariableDeclarator(declarator) ||
      !t.isIdentifier(declarator.id)
    )
      return undefined;
    const write = binding.referencePaths.find(isWrite);
    return write ? this.#refuse(write.node, 'changes it') : (declarator.init ?? undefined);
  }

  /** Imports and enums are left to the checker, which knows them if their type is a literal. */
  #constant(node: t.Node): Data {
    return this.use.readTypes((call) => call.constantAt(node.start!, node.end!)) ?? this.#refuse(node);
  }

  #name(node: t.Identifier): Data {
    if (!this.scope.getBinding(node.name)) {
      if (node.name === 'undefined') return undefined;
      if (node.name === 'Infinity') return Infinity;
    }
    const value = this.#initialValue(node);
    if (!value) return this.#constant(node);
    if (this.#open.has(value)) this.#refuse(node, 'refers to itself');
    this.#open.add(value);
    const data = this.lift(value);
    this.#open.delete(value);
    return data;
  }

  #member(node: t.MemberExpression): Data {
    let root: t.Node = node;
    while (t.isMemberExpression(root)) root = unwrap(root.object);
    const value = this.#initialValue(root);
    const key = staticKey({ key: node.property, computed: node.computed });
    if (!value || !t.isObjectExpression(unwrap(value)) || key === undefined) return this.#constant(node);
    const object = this.lift(node.object);
    return object instanceof Map && object.has(key) ? (object.get(key) as Data) : this.#constant(node);
  }

  #text(node: t.Node): string | number {
    const value = this.lift(node);
    return isText(value) ? value : this.#refuse(node);
  }

  #array({ elements }: t.ArrayExpression): Data {
    return elements.flatMap((element): Data[] => {
      if (!t.isSpreadElement(element)) return [element ? this.lift(element) : undefined];
      const list = this.lift(element.argument);
      return Array.isArray(list) ? (list as Data[]) : this.#refuse(element);
    });
  }

  #object({ properties }: t.ObjectExpression): Data {
    return new Map(
      properties.flatMap((entry): [string, Data][] => {
        if (t.isObjectMethod(entry)) return this.#refuse(entry, 'is code');
        if (t.isObjectProperty(entry))
          return [
            [entry.computed ? String(this.#text(entry.key)) : staticKey(entry)!, this.lift(entry.value)],
          ];
        const fields = this.lift(entry.argument);
        return fields instanceof Map ? [...(fields as Map<string, Data>)] : this.#refuse(entry);
      }),
    );
  }

  lift(wrapped: t.Node): Data {
    const node = unwrap(wrapped);
    const literal = literalValue(node);
    if (literal !== undefined) return literal;
    if (t.isNullLiteral(node)) return null;
    if (t.isBigIntLiteral(node)) return BigInt(node.value);
    if (t.isRegExpLiteral(node)) return regExp(node.pattern, node.flags);
    if (t.isArrayExpression(node)) return this.#array(node);
    if (t.isObjectExpression(node)) return this.#object(node);
    if (t.isIdentifier(node)) return this.#name(node);
    if (t.isMemberExpression(node)) return this.#member(node);
    if (t.isTemplateLiteral(node)) {
      const values = node.expressions.map((part) => this.#text(part));
      return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join('');
    }
    if (t.isBinaryExpression(node, { operator: '+' })) {
      const [left, right] = [this.#text(node.left), this.#text(node.right)];
      return typeof left === 'number' && typeof right === 'number' ? left + right : `${left}${right}`;
    }
    return this.#refuse(node, t.isFunction(node) || t.isClass(node) ? 'is code' : undefined);
  }
}

export function liftMetadata(use: MacroUse, meta: NodePath): Data {
  return new Lifter(use, meta.scope).lift(meta.node);
}
