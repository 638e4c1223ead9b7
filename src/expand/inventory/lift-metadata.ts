// Works out a lazy plugin's metadata at build time, without running its file.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { type Data, regExp } from '../../emit/syntax.js';
import { literalValue, staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';
import { ChangeFinder, isWrite } from './changes.js';
import { isReassigned } from './imported-name.js';

const isText = (value: Data): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

class Lifter {
  /** The constants that are being worked out, which may not lead back to themselves. */
  readonly #open = new Set<t.Node>();

  constructor(
    private readonly use: MacroUse,
    private readonly scope: NodePath['scope'],
    private readonly changes: ChangeFinder,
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
    if (!binding) return undefined;
    const declarator = binding.path.node;
    if (!t.isVariableDeclarator(declarator)) return undefined;
    // The checker would give the type that it has narrowed to, which overlooks what a function assigns.
    const writes = isReassigned(binding)
      ? binding.constantViolations.filter((write) => write.node !== declarator)
      : binding.referencePaths.filter(isWrite);
    if (writes[0]) this.#refuse(writes[0].node, 'changes it');
    return (t.isIdentifier(declarator.id) && declarator.init) || undefined;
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
    const change = this.changes.find(this.scope.getBinding(node.name)!, data);
    if (change && isWrite(change)) this.#refuse(change.node, 'changes it');
    if (change) {
      this.use.fail(
        `A lazy plugin's metadata is read at build time, but this may change \`${node.name}\`, which is part of it.`,
        `Write the final value in the metadata, and give other code a copy, such as structuredClone(${node.name}). ` +
          'Or exclude the file with a ! pattern, and discover it without `lazy`.',
        change.node,
      );
    }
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

export function liftMetadata(use: MacroUse, meta: NodePath, registrations: readonly MacroUse[]): Data {
  return new Lifter(use, meta.scope, new ChangeFinder(registrations)).lift(meta.node);
}
