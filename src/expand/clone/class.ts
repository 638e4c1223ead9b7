import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { access, classMembers, expression, hasPrivate, identifier, toNode } from '../../emit/syntax.js';
import { hasForeignDecorators, keyOfMember, removeDecorator, uniquePrivateName } from '../decorators.js';
import { literalValue, staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';
import { type Accessor, exposeStorage, spellOut } from './accessors.js';
import { Blank } from './blank.js';
import { labelClosures } from './captures.js';
import { refuseStoredClosures } from './closures.js';
import { type Key, LayerBuilder } from './layer.js';
import {
  constructorOf,
  type Field,
  idOf,
  isArrow,
  isField,
  isThisAssignment,
  parameterName,
  selfBinding,
  thisAssignmentOf,
} from './members.js';
import { SharedMarks } from './shared-marks.js';

export interface ClassModel {
  readonly cls: NodePath<t.Class>;
  /** Those that are not static. */
  readonly members: readonly NodePath[];
  readonly shared: SharedMarks;
  /** The class's own methods that run while an instance is built. */
  readonly setupMethods: readonly NodePath<t.Method>[];
}

function own(key: Key): t.Expression {
  return access(expression`this`, key);
}

/** `declare` and `abstract` members leave nothing behind. */
function isErased(node: Field): boolean {
  return !t.isClassPrivateProperty(node) && !!(node.declare || node.abstract);
}

class ClassRewriter {
  readonly #blank: Blank;
  readonly #layer: LayerBuilder;
  readonly #shared: SharedMarks;
  readonly #body: NodePath<t.ClassBody>;
  /** Hidden fields that must exist before any initialiser runs. */
  readonly #slots: t.ClassBody['body'] = [];

  constructor(
    private readonly use: MacroUse,
    private readonly model: ClassModel,
  ) {
    this.#shared = model.shared;
    this.#blank = new Blank(use.prelude);
    this.#layer = new LayerBuilder(use.prelude);
    this.#body = model.cls.get('body');
  }

  rewrite(): void {
    const { cls, members, setupMethods } = this.model;
    const fields = members.filter(({ node }) => isField(node)) as NodePath<Field>[];
    const constructor = constructorOf(cls);

    for (const id of this.#shared.ids) if (id.startsWith('.')) this.#layer.sharePublic(toNode(id.slice(1)));
    // A decorator may give each instance a bound method of its own.
    for (const { node } of members)
      if (t.isClassMethod(node, { kind: 'method' }) && hasForeignDecorators(this.use, node))
        this.#layer.pair(keyOfMember(this.use, node));
    for (const field of fields) this.#rewriteField(field);
    for (const method of setupMethods) this.#recordBindingsIn(method);
    const patterns = constructor && this.#rewriteConstructor(constructor);
    for (const member of members) labelClosures(member, this.use.prelude);

    const { superClass } = cls.node;
    const parent = superClass && unwrap(superClass);
    const extendsGlobal = t.isIdentifier(parent) && !cls.scope.getBinding(parent.name);
    const base = extendsGlobal ? identifier(parent.name) : undefined;
    this.#body.unshiftContainer('body', this.#slots);
    this.#body.pushContainer(
      'body',
      this.#layer.emit({ blank: this.#blank.emitSwitch(), patterns: patterns || undefined, base }),
    );
  }

  #privateName(hint: string): t.PrivateName {
    return uniquePrivateName(this.use, this.#body, hint);
  }

  /** `this.m.bind(this)` becomes `this.#bound = (this.#target = this.m).bind(this)`. */
  #recordBinding(value: t.Expression, isInMethod = false): t.Expression {
    const call = selfBinding(value);
    if (!call) return value;
    const [target, bound] = [this.#privateName('target'), this.#privateName('bound')];
    this.#slots.push(...classMembers`#${target.id}; #${bound.id};`);
    this.#layer.pairBound(target, bound);
    const unrecorded = t.cloneNode(value);
    call.callee.object = expression`${own(target)} = ${call.callee.object as t.Expression}`;
    const recorded = expression`${own(bound)} = ${value}`;
    // The constructor of a base class may call a method before the fields of this class exist.
    return isInMethod
      ? expression`${hasPrivate(expression`this`, bound)} ? ${recorded} : ${unrecorded}`
      : recorded;
  }

  #rewriteField(field: NodePath<Field>): void {
    const { node } = field;
    const isShared = this.#shared.has(node);
    const isDecorated = hasForeignDecorators(this.use, node);
    const name = t.isPrivateName(node.key) ? `#${node.key.id.name}` : staticKey(node);
    // A field with no value may be erased, and then its key is not evaluated where it stands.
    const mayVanish = t.isClassProperty(node) && !node.value;
    const key: Key =
      t.isPrivateName(node.key) || (mayVanish && name === undefined)
        ? t.cloneNode(node.key)
        : keyOfMember(this.use, node);
    if (t.isClassProperty(node) && isShared && name === undefined)
      this.#layer.sharePublic(key as t.Expression);
    if (isErased(node)) return;

    if (isArrow(node.value) && !isShared) {
      // The field may be given another function later, and the first may be handed around.
      const first = this.#privateName('arrow');
      field.insertAfter(classMembers`#${first.id} = ${own(key)};`);
      this.#layer.pair(first);
    } else if (node.value && literalValue(node.value) === undefined) {
      const value = isShared ? node.value : this.#recordBinding(node.value);
      // A decorator runs for a blank too, and may expect a value of the field's type.
      node.value = this.#blank.guard(
        value,
        name,
        isDecorated ? access(this.#blank.original, key) : undefined,
      );
    }

    if (t.isClassProperty(node)) {
      if (name !== undefined) this.#layer.copyPublic(name);
    } else if (t.isClassAccessorProperty(node) && isDecorated) {
      this.#layer.copyStorage(key, exposeStorage(this.use, field as Accessor), isShared);
    } else {
      this.#layer.copyHidden(
        t.isPrivateName(key) ? key : spellOut(this.use, field as Accessor, key),
        isShared,
        key,
      );
    }
    if (isDecorated && !t.isClassPrivateProperty(node)) this.#layer.copyDecorated(key, isShared);
  }

  #recordBindingsIn(method: NodePath<t.Method>): void {
    method.get('body').traverse({
      'Function|Class': (path: NodePath) => path.skip(),
      AssignmentExpression: {
        exit: (path) => {
          const { node } = path;
          if (isThisAssignment(node) && !this.#shared.has(idOf(node.left)))
            node.right = this.#recordBinding(node.right, method.node.kind !== 'constructor');
          path.skip();
        },
      },
    });
  }

  #rewriteConstructor(constructor: NodePath<t.ClassMethod>): number {
    const { params, body } = constructor.node;
    this.#recordBindingsIn(constructor);
    const assigned = body.body.flatMap((statement) => {
      const store = thisAssignmentOf(statement);
      const id = store && idOf(store.left);
      return id?.startsWith('.') ? id.slice(1) : [];
    });
    const properties = params.filter((parameter) => t.isTSParameterProperty(parameter)).map(parameterName);
    for (const name of [...properties, ...assigned]) this.#layer.copyPublic(name);
    return this.#blank.guardConstructor(constructor, !!this.model.cls.node.superClass, [
      ...new Set(assigned),
    ]);
  }
}

export function readClass(use: MacroUse, cls: NodePath): ClassModel {
  const remedy = 'Write it like this: @clone_dyn class Circle { … }';
  if (use.call) use.fail('As a decorator, it takes no arguments.', remedy);
  if (!cls.isClass()) use.fail('Only a class can be marked.', remedy);
  const marked = use.prelude.shared(readClass, () => new Set<t.Node>());
  if (marked.has(cls.node)) use.fail('This class is marked twice.', 'Remove one @clone_dyn.');
  marked.add(cls.node);
  if (t.isClassDeclaration(cls.node) && cls.node.declare)
    use.fail('A declared class has no body to add code to.', 'Use registerClone for it.');
  const shared = new SharedMarks(use, cls);
  const members = cls
    .get('body')
    .get('body')
    .filter(({ node }) => !('static' in node && node.static));
  return { cls, members, shared, setupMethods: refuseStoredClosures(use, members, shared) };
}

/**
 *     @clone_dyn class Circle extends Shape {
 *       #center = origin();
 *       constructor(radius = file()) { super(); … }
 *     }
 *
 * becomes
 *
 *     var _blank;
 *     class Circle extends Shape {
 *       #center = _blank ? void 0 : origin();
 *       constructor(radius = _blank ? void 0 : file()) { super(); if (_blank) return; … }
 *       [_cloneLayer]() {
 *         return {
 *           blank: (args) => { _blank = args; },
 *           fill: (from, to, child) => { to.#center = child(from.#center, '#center'); },
 *         };
 *       }
 *     }
 */
export function emitClass(model: ClassModel, use: MacroUse): void {
  new ClassRewriter(use, model).rewrite();
  removeDecorator(use);
}
