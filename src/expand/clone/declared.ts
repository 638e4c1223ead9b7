import type * as t from '@babel/types';
import { isInherited } from '../../emit/members.js';
import { matchesKey } from '../../emit/codec/keys.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import { KEY, PART, storeUnderKey, VALUE } from '../../emit/codec/writer.js';
import {
  access,
  type Data,
  expression,
  identifier,
  joinTests,
  statement,
  statements,
  switchOn,
  toNode,
} from '../../emit/syntax.js';
import { discriminantOf } from '../../model/discriminant.js';
import { type Location, Problem } from '../../model/problem.js';
import {
  arrayOf,
  choicesOf,
  type Field,
  partsOf,
  type Shape,
  type ShapeOf,
  unionOf,
} from '../../model/shape.js';
import { MAX_DECLARED_DEPTH } from '../../runtime/clone/declared.js';

const INDEX = identifier('index');
const CLASSES = { object: 'Object', list: 'Array', set: 'Set', map: 'Map' } as const;

type Container = ShapeOf<keyof typeof CLASSES>;

/** The choices whose values are objects. Any other value is its own copy. */
function objectChoices(shape: Shape): Shape[] {
  return choicesOf(shape).filter((choice) =>
    choice.kind === 'scalar'
      ? choice.scalar.name !== 'BigInt'
      : choice.kind === 'unknown' || choice.kind in CLASSES,
  );
}

const holdsObjects = (shape: Shape): boolean => objectChoices(shape).length > 0;

function sharedMarkOf({ attributes }: Field): Location | undefined {
  return attributes.marks.get('shared');
}

/** Refuses a `@shared` field that the copy cannot tell from something which is to be copied. */
function refuseDoubtfulMark(field: Field | undefined): void {
  if (!field) return;
  throw new Problem(
    `\`${field.name}\` is @shared in one member of a union, and the copy cannot tell that member from the others.`,
    'Give the members a field that tells them apart, such as `kind`.',
    sharedMarkOf(field),
  );
}

/** A `@shared` field that a value of these shapes may hold, at any depth. */
function sharedFieldIn(shapes: readonly Shape[]): Field | undefined {
  // The set grows as it is read.
  const reached = new Set(shapes);
  for (const shape of reached) {
    const field = shape.kind === 'object' && shape.fields.find(sharedMarkOf);
    if (field) return field;
    for (const part of [...choicesOf(shape), ...partsOf(shape)]) reached.add(part);
  }
  return undefined;
}

/** One object type with every key that any of `members` declares. */
function mergedObject(members: readonly ShapeOf<'object'>[]): ShapeOf<'object'> {
  const indexes = members.flatMap((member) => member.indexes);
  const byName = new Map<string, Field[]>();
  for (const field of members.flatMap(({ fields }) => fields))
    byName.set(field.name, [...(byName.get(field.name) ?? []), field]);
  for (const namesakes of byName.values()) {
    const isCopied = [...namesakes, ...indexes].some(({ shape }) => holdsObjects(shape));
    if (isCopied) refuseDoubtfulMark(namesakes.find(sharedMarkOf));
  }
  const fields = [...byName.values()].map((namesakes) => ({
    ...namesakes[0]!,
    optional: namesakes.length < members.length || namesakes.some(({ optional }) => optional),
    shape: unionOf([...namesakes, ...indexes].map(({ shape }) => shape)),
  }));
  const identity = `merged(${members.map((member) => member.identity).join()})`;
  return { identity, text: 'object', kind: 'object', fields, indexes };
}

/**
 * For each choice that is left to `clone`, a key that it requires and no other declares. A value without that key
 * is one of the others. `undefined` if some choice has no such key, since any value may then be of that type.
 */
function tellingKeys(choices: readonly Shape[]): string[] | undefined {
  const declared = new Set(
    choices.flatMap((choice) => (choice.kind === 'object' ? choice.fields.map(({ name }) => name) : [])),
  );
  const keys = choices
    .filter((choice) => choice.kind === 'unknown')
    .map(({ requiredKeys = [] }) => requiredKeys.find((key) => !declared.has(key) && !isInherited(key)));
  return keys.every((key) => key !== undefined) ? [...new Set(keys)] : undefined;
}

/**
 * Writes the functions that copy what a type declares.
 *
 *     interface Page { title: string; author: Author; tags?: string[] }
 *
 * is copied by
 *
 *     function _copyPage(value, outer, at) {
 *       if (typeof value !== 'object' || value === null) return value;
 *       if (!(value.constructor === _Object || _isPlainBuiltIn(value, 'Object'))) return _clonePart(value, outer, at);
 *       var step = _declaredStep(outer, at, value, _copyPage);
 *       var result = { title: value.title, author: _copyAuthor(value.author, step, 'author') };
 *       if ('tags' in value) result.tags = _copyArray(value.tags, step, 'tags');
 *       return result;
 *     }
 */
export class CopyWriter {
  constructor(private readonly scope: CodecScope) {}

  /** Its function takes any value, and leaves one that is not as declared to `clone`. */
  functionFor(shape: Shape): t.Identifier {
    const choices = objectChoices(shape);
    const [only] = choices;
    const keys = tellingKeys(choices);
    if (!keys) refuseDoubtfulMark(sharedFieldIn(choices));
    if (!only || !keys || choices.every(({ kind }) => kind === 'unknown')) return this.#general;
    if (choices.length > 1) return this.#declare(choices, () => this.#union(choices, keys));
    if (only.kind === 'scalar')
      return only.scalar.name === 'Date' ? this.scope.helper('cloneDate') : this.#general;
    return this.#declare([only], (self) => this.#container(only as Container, self));
  }

  get #general(): t.Identifier {
    return this.scope.helper('clonePart');
  }

  get #leaveToClone(): t.Statement {
    return statement`return ${this.#general}(value, outer, at);`;
  }

  #declare(choices: readonly Shape[], body: (self: t.Identifier) => t.Statement[]): t.Identifier {
    const identity = choices.map((choice) => choice.identity).join('|');
    const text = choices.map((choice) => choice.text).join(' | ');
    return this.scope.declare(`copy ${identity}`, `copy ${text}`, ['value', 'outer', 'at'], body);
  }

  #copyOf(shape: Shape, value: t.Expression, key: Data): t.Expression {
    return holdsObjects(shape) ? expression`${this.functionFor(shape)}(${value}, step, ${key})` : value;
  }

  #isA(kind: keyof typeof CLASSES): t.Expression {
    const isOfAnyRealm = expression`${this.scope.helper('isPlainBuiltIn')}(value, ${CLASSES[kind]})`;
    return expression`value.constructor === ${this.scope.builtIn(CLASSES[kind])} || ${isOfAnyRealm}`;
  }

  #container(shape: Container, self: t.Identifier): t.Statement[] {
    const step = expression`${this.scope.helper('declaredStep')}(outer, at, value, ${self})`;
    // Most objects hold no other, and so need no step of their own.
    const enter = partsOf(shape).some(holdsObjects)
      ? statement`var step = ${step};`
      : statement`if (outer.depth >= ${MAX_DECLARED_DEPTH}) ${step};`;
    const shared = shape.kind === 'object' ? shape.fields.filter(sharedMarkOf).map(({ name }) => name) : [];
    const leave =
      shared.length > 0
        ? statement`return ${this.scope.helper('clonePartSharing')}(${toNode(shared)}, value, outer, at);`
        : this.#leaveToClone;
    return statements`
      if (typeof value !== "object" || value === null) return value;
      if (!${this.#isA(shape.kind)}) ${leave};
      ${enter};
      ${shape.kind === 'object' ? this.#object(shape) : shape.kind === 'list' ? this.#list(shape) : this.#collection(shape)};
      return result;`;
  }

  #collection(shape: ShapeOf<'set' | 'map'>): t.Statement[] {
    const place = identifier('place');
    const store =
      shape.kind === 'set'
        ? statements`result.add(${this.#copyOf(shape.element, PART, expression`result.size`)});`
        : statements`
          var place = typeof key === "string" || typeof key === "number" ? key : result.size;
          result.set(${this.#copyOf(shape.keys, KEY, place)}, ${this.#copyOf(shape.values, PART, place)});`;
    return statements`var result = new value.constructor(); value.forEach(function (part, key) { ${store} });`;
  }

  #list(shape: ShapeOf<'list'>): t.Statement[] {
    const { leading, rest, trailing } = shape;
    const copyAt = (part: Shape, index: t.Expression): t.Statement[] =>
      !holdsObjects(part)
        ? []
        : statements`if ((part = result[${index}]) !== void 0) result[${index}] = ${this.#copyOf(part, PART, index)};`;
    const others = rest ? copyAt(unionOf([rest, ...trailing]), INDEX) : [];
    return statements`
      var result = value.slice(), part;
      ${leading.flatMap((part, index) => copyAt(part, toNode(index)))};
      ${others.length > 0 ? statements`for (var index = ${leading.length}; index < result.length; index++) { ${others} }` : []}`;
  }

  /** Keys keep their declared order. Those before the first optional one are made at once, which is fastest. */
  #object({ fields, indexes }: ShapeOf<'object'>): t.Statement[] {
    const firstOptional = fields.findIndex(({ optional }) => optional);
    const leading = firstOptional < 0 ? fields : fields.slice(0, firstOptional);
    const literal = toNode(
      new Map(leading.map(({ name, shape }) => [name, this.#copyOf(shape, access(VALUE, name), name)])),
    );
    const assigned = fields.slice(leading.length).map(({ name, shape, optional }) => {
      const copy = this.#copyOf(shape, access(VALUE, name), name);
      const store =
        name === '__proto__'
          ? statement`${this.scope.helper('defineOwn')}(result, ${name}, ${copy});`
          : statement`${access(identifier('result'), name)} = ${copy};`;
      const isThere = isInherited(name)
        ? expression`${this.scope.builtIn('Object')}.hasOwn(value, ${name})`
        : expression`${name} in value`;
      return optional ? statement`if (${isThere}) ${store}` : store;
    });
    return statements`var result = ${literal}; ${assigned}; ${this.#indexed(fields, indexes)}`;
  }

  #indexed(fields: readonly Field[], indexes: ShapeOf<'object'>['indexes']): t.Statement[] {
    if (indexes.length === 0) return [];
    const isDeclared = joinTests(
      '||',
      fields.map(({ name }) => expression`key === ${name}`),
    );
    const isIndexed = joinTests(
      '||',
      indexes.map((index) =>
        index.isNumeric ? expression`"" + +key === key` : matchesKey(this.scope, index),
      ),
    );
    const takesAnyKey = indexes.some(({ isNumeric, templates }) => !isNumeric && templates.length === 0);
    return statements`
      for (var keys = ${this.scope.builtIn('Object')}.keys(value), index = 0; index < keys.length; index++) {
        var key = keys[index];
        if (${takesAnyKey ? isDeclared : expression`${isDeclared} || !${isIndexed}`}) continue;
        var part = ${this.#copyOf(unionOf(indexes.map(({ shape }) => shape)), expression`value[key]`, KEY)};
        ${storeUnderKey(this.scope)}
      }`;
  }

  #delegate(shape: Shape): t.Statement {
    return statement`return ${this.functionFor(shape)}(value, outer, at);`;
  }

  /** A tag chooses the member. Where there is none, the keys of all members are copied. */
  #objects(members: readonly ShapeOf<'object'>[]): t.Statement[] {
    const anyOf = (some: readonly Shape[]): t.Statement =>
      this.#delegate(some.length === 1 ? some[0]! : mergedObject(some as ShapeOf<'object'>[]));
    const discriminant = members.length > 1 && discriminantOf(members, false);
    if (!discriminant) return [anyOf(members)];
    const cases = [...discriminant.cases].map(([tag, group]): [typeof tag, t.Statement[]] => [
      tag,
      [anyOf(group)],
    ]);
    return [switchOn(access(VALUE, discriminant.key), cases)];
  }

  #union(choices: readonly Shape[], keysOfOthers: readonly string[]): t.Statement[] {
    const lists = choices.filter((choice) => choice.kind === 'list');
    const objects = choices.filter((choice) => choice.kind === 'object');
    const list = lists.length > 1 ? arrayOf(unionOf(lists.flatMap(partsOf))) : lists[0];
    const collections = (['set', 'map'] as const).flatMap((kind) => {
      const [only, another] = choices.filter((choice) => choice.kind === kind);
      if (another) refuseDoubtfulMark(sharedFieldIn([only!, another]));
      return only && !another ? statements`if (${this.#isA(kind)}) ${this.#delegate(only)}` : [];
    });
    return statements`
      if (typeof value !== "object" || value === null) ${keysOfOthers.length > 0 ? this.#leaveToClone : statement`return value;`};
      ${keysOfOthers.flatMap((key) => statements`if (${key} in value) ${this.#leaveToClone}`)};
      ${list ? statements`if (${this.scope.isArray(VALUE)}) ${this.#delegate(list)}` : []};
      ${collections};
      ${objects.length > 0 ? this.#objects(objects) : []};
      ${this.#leaveToClone};`;
  }
}
