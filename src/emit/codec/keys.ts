// The keys of an object that are none of its fields.
import type * as t from '@babel/types';
import { admitsUndefined, hasNumberKeys, type IndexSignature, type ShapeOf } from '../../model/shape.js';
import { expression, joinTests, statements } from '../syntax.js';
import { inlineTest, matchTests } from './inline.js';
import type { CodecScope } from './scope.js';
import { KEY, PART, storeUnderKey, unlessAbsent, type Writer } from './writer.js';

export function matchesKey(scope: CodecScope, { templates }: IndexSignature): t.Expression {
  return joinTests('&&', matchTests(scope, templates, KEY));
}

function isNoneOf(names: readonly string[]): t.Expression {
  const tests = names.map((name) => expression`key !== ${name}`);
  return joinTests('&&', tests);
}

function checkKey(writer: Writer, signature: IndexSignature): t.Statement[] {
  const { keys } = signature;
  if (!keys) return [];
  if (!hasNumberKeys(signature)) return writer.convert(keys, writer.under(KEY, KEY));
  return statements`part = +key; ${writer.convert(keys, writer.under(KEY, PART))}`;
}

/** For a key that belongs to the first of these signatures, and may match the later ones too. */
function indexedKey(writer: Writer, [signature, ...later]: readonly IndexSignature[]): t.Statement[] {
  const { scope } = writer;
  const { shape } = signature!;
  const slot = writer.under(KEY, PART, true);
  // Only primitives are checked twice: for objects the work could double at each level.
  const alsoChecked = later
    .filter((other) => !admitsUndefined(other.shape) && inlineTest(scope, other.shape, PART))
    .flatMap(
      (other) => statements`if (${matchesKey(scope, other)}) { ${writer.convert(other.shape, slot)} }`,
    );
  return statements`
    ${checkKey(writer, signature!)};
    part = value[key];
    ${alsoChecked};
    ${writer.convert(shape, slot)};
    ${writer.copies ? unlessAbsent(shape, storeUnderKey(scope)) : []};`;
}

function keptKey({ scope, copies }: Writer): t.Statement[] {
  return statements`
    if ((part = value[key]) !== void 0) {
      if (${scope.helper('keepUnknown')}(part, depth + 1) === void 0) return ${scope.helper('within')}(key);
      ${copies ? storeUnderKey(scope) : []}
    }`;
}

function refusedKey({ scope }: Writer): t.Statement[] {
  return statements`if (value[key] !== void 0) return ${scope.helper('unknownKey')}(key, value[key]);`;
}

export function otherKeys(writer: Writer, shape: ShapeOf<'object'>): t.Statement[] {
  const { scope } = writer;
  const { fields, indexes, skipped = [], unknownKeys } = shape;
  // A value may well have more keys than its type, so encoding only drops them.
  const isRefusing = unknownKeys === 'refuse' && writer.job !== 'encode';
  const unknownKey = isRefusing ? refusedKey : unknownKeys === 'keep' && keptKey;
  if (indexes.length === 0 && !unknownKey) return [];
  const fromSignature = (position: number): t.Statement[] => {
    const signature = indexes[position];
    if (!signature) return unknownKey ? unknownKey(writer) : [];
    const own = indexedKey(writer, indexes.slice(position));
    if (signature.templates.length === 0) return own;
    return statements`if (${matchesKey(scope, signature)}) { ${own} } else { ${fromSignature(position + 1)} }`;
  };
  let body = fromSignature(0);
  const names = fields.map(({ name }) => name);
  // A value may hold its `@skip` members, but JSON may not set them.
  if (isRefusing && writer.isDecoding && skipped.length > 0)
    body = statements`if (${isNoneOf(skipped)}) { ${body} } else { ${refusedKey(writer)} }`;
  else names.push(...skipped);
  const ObjectClass = scope.builtIn('Object');
  // Where most keys are fields, this is faster, since it makes no list.
  if (indexes.length === 0)
    return statements`for (var key in value) if (${isNoneOf(names)} && ${ObjectClass}.hasOwn(value, key)) { ${body} }`;
  return statements`
    for (var keys = ${ObjectClass}.keys(value), index = 0; index < keys.length; index++) {
      var key = keys[index];
      ${names.length > 0 ? statements`if (${isNoneOf(names)}) { ${body} }` : body}
    }`;
}
