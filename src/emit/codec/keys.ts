// The keys of an object that are none of its fields.
import type * as t from '@babel/types';
import type { IndexSignature, ShapeOf } from '../../model/shape.js';
import { expression, joinTests, statements } from '../syntax.js';
import { matchTests } from './inline.js';
import type { CodecScope } from './scope.js';
import { KEY } from './writer.js';

export interface KeyHandlers {
  /** Whether `@skip` members are let be, and not refused as unknown. */
  readonly allowsSkipped: boolean;
  /** For a `key` that belongs to the signature at this position. */
  indexed(signature: IndexSignature, position: number): t.Statement[];
  /** For one that is kept, though nothing declares it. */
  kept(): t.Statement[];
}

export function matchesKey(scope: CodecScope, { templates }: IndexSignature): t.Expression {
  return joinTests('&&', matchTests(scope, templates, KEY));
}

export function otherKeys(scope: CodecScope, shape: ShapeOf<'object'>, handlers: KeyHandlers): t.Statement[] {
  const { fields, indexes, skipped = [], unknownKeys } = shape;
  if (indexes.length === 0 && !unknownKeys) return [];
  const refused = (): t.Statement[] =>
    statements`if (value[key] !== void 0) return ${scope.helper('unknownKey')}(key, value[key]);`;
  const isUnknownPossible = indexes.every(({ templates }) => templates.length > 0);
  const unknown =
    !unknownKeys || !isUnknownPossible ? [] : unknownKeys === 'keep' ? handlers.kept() : refused();
  let body = indexes.reduceRight<t.Statement[]>((otherwise, signature, position) => {
    const own = handlers.indexed(signature, position);
    if (signature.templates.length === 0) return own;
    return statements`if (${matchesKey(scope, signature)}) { ${own} } else { ${otherwise} }`;
  }, unknown);
  const isNoneOf = (names: readonly string[]): t.Expression =>
    joinTests(
      '&&',
      names.map((name) => expression`key !== ${name}`),
    );
  const names = fields.map(({ name }) => name);
  if (unknownKeys === 'refuse' && !handlers.allowsSkipped && skipped.length > 0)
    body = statements`if (${isNoneOf(skipped)}) { ${body} } else { ${refused()} }`;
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
