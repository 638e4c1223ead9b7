import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import {
  access,
  classMembers,
  expression,
  identifier,
  type Key,
  record,
  statement,
} from '../../emit/syntax.js';
import { hasForeignDecorators, keyOfMember, removeDecorator, uniquePrivateName } from '../decorators.js';
import { literalValue, staticKey, unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';
import { type Accessor, exposeStorage, spellOut } from './accessors.js';
import { Blank } from './blank.js';
import { Captures } from './captures.js';
import { isBind } from './closure-syntax.js';
import {
  constructorOf,
  type Field,
  idAssignedBy,
  idOf,
  isArrowField,
  isField,
  type MemberId,
  parameterPropertiesOf,
} from './members.js';
import { readSharedMarks, type SharedMarks } from './shared-marks.js';
import { StoredClosures } from './stored-closures.js';

export interface ClassModel {
  readonly cls: NodePath<t.Class>;
  /** Those that are not static. */
  readonly members: readonly NodePath[];
  readonly shared: SharedMarks;
}

// No user code is in the scope of these names.
const ours = (key: Key): t.Expression => access(identifier('from'), key);
const theirs = (key: Key): t.Expression => access(identifier('to'), key);

/** The names of the public members among `ids`. */
function publicNames(ids: Iterable<unknown>): string[] {
  return [...ids].flatMap((id) => (typeof id === 'string' && id.startsWith('.') ? id.slice(1) : []));
}

/** Makes a class able to construct a blank, and writes its `Layer`: what it adds to its instances. */
class ClassRewriter {
  readonly #blank: Blank;
  // The parts of the layer.
  readonly #rebinds: t.Statement[] = [];
  readonly #fills: t.Statement[] = [];
  readonly #fields = new Set<string>();
  readonly #sharedKeys: (string | t.Expression)[];

  constructor(
    private readonly use: MacroUse,
    private readonly model: ClassModel,
  ) {
    this.#blank = new Blank(use.prelude);
    this.#sharedKeys = publicNames(model.shared);
  }

  rewrite(): void {
    const { cls, members } = this.model;
    const constructor = constructorOf(cls);
    for (const member of members) {
      const { node } = member;
      if (isField(node)) this.#rewriteField(member as NodePath<Field>);
      // A decorator may give each instance a bound method of its own.
      else if (t.isClassMethod(node, { kind: 'method' }) && hasForeignDecorators(this.use, node))
        this.#pair(keyOfMember(this.use, node));
    }
    const parent = cls.node.superClass && unwrap(cls.node.superClass);
    if (constructor) {
      const assigned = publicNames(new Set(constructor.node.body.body.map(idAssignedBy)));
      for (const name of [...parameterPropertiesOf(constructor.node), ...assigned]) this.#copyPublic(name);
      this.#blank.guardConstructor(constructor, !!parent, assigned);
    }
    const [rebinds, fills] = [this.#rebinds, this.#fills];
    const layer = record({
      blank: this.#blank.emitSwitch(),
      patterns: this.#blank.patterns,
      base:
        t.isIdentifier(parent) && !cls.scope.getBinding(parent.name) ? identifier(parent.name) : undefined,
      shared: this.#sharedKeys.length > 0 ? this.#sharedKeys : undefined,
      fields: this.#fields.size > 0 ? [...this.#fields] : undefined,
      rebind: rebinds.length > 0 ? expression`(from, to, child, rebind) => { ${rebinds} }` : undefined,
      fill: fills.length > 0 ? expression`(from, to, child, chosen) => { ${fills} }` : undefined,
    });
    const { file, prelude } = this.use;
    const binds = /\.\s*bind\b/.test(file.text.slice(cls.node.start!, cls.node.end!));
    const key = prelude.helper(binds ? 'cloneBindingLayer' : 'cloneLayer');
    cls.node.body.body.push(...classMembers`[${key}]() { return ${layer}; }`);
  }

  /** A blank makes its own closure under `key`. */
  #pair(key: Key): void {
    this.#rebinds.push(statement`rebind(${ours(key)}, ${theirs(key)});`);
  }

  #copyPublic(name: string): void {
    if (this.#fields.has(name)) return;
    this.#fills.push(
      statement`if (chosen[${this.#fields.size}]) ${theirs(name)} = child(${ours(name)}, ${name});`,
    );
    this.#fields.add(name);
  }

  #rewriteField(field: NodePath<Field>): void {
    const { use } = this;
    const { node } = field;
    const isShared = this.model.shared.has(idOf(node) ?? node);
    const isDecorated = hasForeignDecorators(use, node);
    const name = t.isPrivateName(node.key) ? idOf(node) : staticKey(node);
    // A field with no value may be erased, and then its key is not evaluated where it stands.
    const mayVanish = t.isClassProperty(node) && !node.value;
    const key =
      t.isPrivateName(node.key) || (mayVanish && name === undefined)
        ? t.cloneNode(node.key)
        : keyOfMember(use, node);
    if (t.isClassProperty(node) && isShared && name === undefined) this.#sharedKeys.push(key as t.Expression);
    // These leave nothing behind.
    if (!t.isClassPrivateProperty(node) && (node.declare || node.abstract)) return;

    if (isArrowField(node) && !isShared) {
      // The field may be given another function later, and the first may be handed around.
      const first = uniquePrivateName(use, field, 'arrow');
      field.insertAfter(classMembers`#${first.id} = ${access(expression`this`, key)};`);
      this.#pair(first);
    } else if (node.value && literalValue(node.value) === undefined) {
      // A decorator runs for a blank too, and may expect a value of the field's type.
      const instead = isDecorated ? access(this.#blank.original, key) : undefined;
      node.value = this.#blank.guard(node.value, name, instead);
    }

    const copyOf = (value: t.Expression): t.Expression =>
      isShared ? value : expression`child(${value}, ${name ?? (key as t.Expression)})`;
    if (t.isClassProperty(node)) {
      if (name !== undefined) this.#copyPublic(name);
    } else if (t.isClassAccessorProperty(node) && isDecorated) {
      const storage = exposeStorage(use, field as Accessor);
      const stored = copyOf(expression`${ours(storage)}.get.call(from)`);
      this.#fills.push(statement`${theirs(storage)}.set.call(to, ${stored});`);
    } else {
      const hidden = t.isPrivateName(key) ? key : spellOut(use, field as Accessor, key);
      this.#fills.push(statement`${theirs(hidden)} = ${copyOf(ours(hidden))};`);
    }
    if (!isDecorated || t.isClassPrivateProperty(node)) return;
    // A decorator may keep its field's value elsewhere, and only then does its setter run. NaN differs from itself.
    const isStale = expression`${theirs(key)} !== ${copyOf(ours(key))} && ${ours(key)} === ${ours(key)}`;
    this.#fills.push(statement`if (${isStale}) ${theirs(key)} = ${copyOf(ours(key))};`);
  }
}

/** The members that hold a function of which each copy gets its own. */
function reboundMembers({ cls, shared }: ClassModel): Set<MemberId | undefined> {
  const ids = new Set<MemberId | undefined>();
  t.traverseFast(cls.node.body, (node) => {
    if (isField(node) && node.value && (isArrowField(node) || isBind(unwrap(node.value))))
      ids.add(idOf(node));
    if (t.isAssignmentExpression(node) && isBind(unwrap(node.right))) ids.add(idAssignedBy(node));
  });
  return new Set([...ids].filter((id) => id && !shared.has(id)));
}

export function readClass(use: MacroUse, cls: NodePath): ClassModel {
  const remedy = 'Write it like this: @clone_dyn class Circle { … }';
  if (use.call) use.fail('As a decorator, it takes no arguments.', remedy);
  if (!cls.isClass()) use.fail('Only a class can be marked.', remedy);
  const { markedClasses } = Captures.of(use.prelude);
  if (markedClasses.has(cls.node)) use.fail('This class is marked twice.', 'Remove one @clone_dyn.');
  if (t.isClassDeclaration(cls.node) && cls.node.declare)
    use.fail('A declared class has no body to add code to.', 'Use registerClone for it.');
  const members = cls
    .get('body')
    .get('body')
    .filter(({ node }) => !('static' in node && node.static));
  const model = { cls, members, shared: readSharedMarks(use, cls) };
  const rebound = reboundMembers(model);
  markedClasses.set(cls.node, rebound);
  new StoredClosures(use, model.shared, rebound).refuseIn(members);
  return model;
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
