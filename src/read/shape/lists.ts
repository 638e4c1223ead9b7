// How the elements of arrays, sets, maps and tuples are written.
import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { parametersOf } from '../../typescript/nodes.js';
import { annotationOf, isSpread, lastSignatureOf } from './inferred.js';
import { alternativesAt } from './likeness.js';
import { fieldBindings, sourcesOf } from './sources.js';
import {
  allOf,
  type Bindings,
  type Inside,
  PLAIN,
  type Speller,
  type Spelling,
  typeArgumentsOf,
} from './spelling.js';

const COLLECTION = /^(Readonly)?(Array|Set|Map)$/;

function argumentAt(speller: Speller, node: Node, index: number): Node | undefined {
  if (ast.isArrayTypeNode(node)) return node.elementType;
  return COLLECTION.test(speller.standardNameAt(node) ?? '') ? typeArgumentsOf(node)[index] : undefined;
}

/** A type argument of an array, a set or a map, which may be a base or a part of the type that is written. */
export function spellArgument(speller: Speller, inside: Inside | undefined, index: number): Spelling {
  const sources = sourcesOf(speller, inside).filter(({ isArgument }) => !isArgument);
  const found = sources.flatMap(({ node, bindings }) => {
    const argument = argumentAt(speller, node, index);
    if (!argument) return [];
    return speller.spell(argument, bindings);
  });
  // A brand beside a plain array says nothing of its elements.
  const mayHide = ({ node }: Inside): boolean =>
    !ast.isTypeLiteralNode(node) &&
    !ast.isIntersectionTypeNode(node) &&
    speller.declarationsAt(node).length === 0;
  return allOf(
    found.length > 0 ? found : sources.filter(mayHide).map((one) => speller.lost({ ...PLAIN, inside: one })),
  );
}

/** What a spread adds to a tuple. An array stays one element. */
function spreadElements(
  speller: Speller,
  list: Node | undefined,
  bindings: Bindings,
): Spelling[] | undefined {
  const spelling = speller.spell(list, bindings);
  const [only, other] = list ? alternativesAt(speller.context, list, bindings) : [];
  if (other) return undefined;
  const written = spelling.inside && writtenElements(speller, spelling.inside);
  if (written) return written;
  if (!only?.type.isTupleType()) return [spelling];
  return only.type.getTarget().elementFlags.map(() => speller.lost({ ...PLAIN, inside: spelling.inside }));
}

/** The parameters that `Parameters<F>` lists, and what `F` makes of the type parameters in them. */
function parametersAt(speller: Speller, { node, bindings }: Inside): [Node[], Bindings] | undefined {
  const [callable] = speller.standardNameAt(node) === 'Parameters' ? typeArgumentsOf(node) : [];
  if (!callable) return undefined;
  const [signature] = lastSignatureOf(
    speller.context,
    speller.bindingAt(callable, bindings)?.node ?? callable,
  );
  if (!signature) return undefined;
  // A method has the type parameters of the type that holds it.
  const holders = ast.isIndexedAccessTypeNode(callable) ? [callable, callable.objectType] : [callable];
  const sources = holders.flatMap((holder) => sourcesOf(speller, speller.spell(holder, bindings).inside));
  return [parametersOf(signature), fieldBindings(sources)];
}

function writtenElements(speller: Speller, inside: Inside): Spelling[] | undefined {
  const { node } = inside;
  const [elements, bindings] = ast.isTupleTypeNode(node)
    ? [[...node.elements], inside.bindings]
    : (parametersAt(speller, inside) ?? []);
  const groups = elements?.map((element) => {
    if (isSpread(element)) return spreadElements(speller, annotationOf(element), bindings!);
    return [speller.spell(ast.isParameterDeclaration(element) ? element.type : element, bindings!)];
  });
  return groups?.every((group) => group !== undefined) ? groups.flat() : undefined;
}

/** One of the `count` elements of a tuple, or `undefined` if it is not found. For a rest element, it is the whole list. */
export function spellElement(
  speller: Speller,
  inside: Inside | undefined,
  index: number,
  count: number,
): Spelling | undefined {
  const found = sourcesOf(speller, inside).flatMap((source) => {
    const elements = source.isArgument ? undefined : writtenElements(speller, source);
    return elements?.length === count ? elements[index]! : [];
  });
  return found.length > 0 ? allOf(found) : undefined;
}
