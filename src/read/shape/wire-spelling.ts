// How a custom codec's wire type is written: in its methods, or in the type that it is declared with.
import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { findExpression } from '../../typescript/nodes.js';
import { type CheckedType, declarationsOf } from '../context.js';
import { nextSerial } from '../serials.js';
import type { CodecOrigin, CustomCodec } from './custom.js';
import { annotationOf, calledDeclarationOf, valuesNamedBy } from './inferred.js';
import { spellElement } from './lists.js';
import { fieldBindings, heritageOf, sourcesOf } from './sources.js';
import {
  type Bindings,
  type Inside,
  isPlain,
  loosely,
  PLAIN,
  type Speller,
  type Spelling,
  typeArgumentsOf,
  UNBOUND,
  withoutDefault,
} from './spelling.js';

function expressionAt({ context, location }: CheckedType): Node | undefined {
  return location && findExpression(context.call, location.start, location.end);
}

/** The written type of `value` or, with `element`, of that element of it. */
function writtenTypeAt(
  speller: Speller,
  value: Node | undefined,
  element: CodecOrigin['element'],
  seen: Set<Node>,
): Inside | undefined {
  if (!value || seen.has(value)) return undefined;
  seen.add(value);
  const { context } = speller;
  const spell = (type: Node | undefined, bindings: Bindings): Inside | undefined => {
    const { inside } = speller.spell(type, bindings);
    return element ? spellElement(speller, inside, element.index, element.count)?.inside : inside;
  };
  if (ast.isArrayLiteralExpression(value)) {
    const elements = [...value.elements];
    if (!element || elements.length !== element.count) return undefined;
    const chosen = elements[element.index]!;
    return writtenTypeAt(
      speller,
      chosen,
      ast.isSpreadElement(chosen) ? { index: 0, count: 1 } : undefined,
      seen,
    );
  }
  if (ast.isCallExpression(value)) {
    const declarations = calledDeclarationOf(context, value);
    return spell(
      declarations[0] && annotationOf(declarations[0]),
      speller.bind(value, declarations, UNBOUND),
    );
  }
  if (ast.isNewExpression(value)) {
    const symbol = context.checker.getTypeAtLocation(value).getSymbol();
    const bindings = speller.bind(value, declarationsOf(context, symbol), UNBOUND);
    return { node: value, bindings, key: `new ${nextSerial()}` };
  }
  if (ast.isIdentifier(value) || ast.isPropertyAccessExpression(value))
    return writtenTypeAt(speller, valuesNamedBy(context, value)[0], element, seen);
  // What is left is a declaration, or a wrapper such as `as` or `satisfies`.
  const { type, initializer, expression } = value as { type?: Node; initializer?: Node; expression?: Node };
  const written = spell(type, UNBOUND);
  const isFinal = type && type.getText() !== 'const' && !ast.isSatisfiesExpression(value);
  return written || isFinal ? written : writtenTypeAt(speller, initializer ?? expression, element, seen);
}

/** `served` is how the type that the codec serves is written, which for a class is the codec's own type. */
export function spellWire(
  speller: Speller,
  { wireDeclarations, origin }: CustomCodec,
  served: Inside | undefined,
): Spelling {
  const codec = origin
    ? writtenTypeAt(speller, expressionAt(origin.entry), origin.element, new Set())
    : served;
  const sources = sourcesOf(speller, codec);
  const bindings = fieldBindings(sources);
  // Under `satisfies` or `implements`, the methods are the codec's own, and need not name the alias again.
  const contracts = [
    ...sources.map(({ node }) => node),
    ...wireDeclarations.flatMap(({ parent }) => heritageOf(parent)),
  ];
  const written = [
    ...wireDeclarations.map(annotationOf),
    ...contracts
      .filter((node) => origin && speller.symbolAt(node)?.name === 'CustomCodec')
      .map((node) => typeArgumentsOf(node)[1]),
  ];
  const scope = new Map([...(codec?.bindings ?? []), ...bindings]);
  const spelling = written.map((node) => speller.spell(node, scope)).find((one) => !isPlain(one));
  return loosely(withoutDefault(spelling ?? PLAIN));
}
