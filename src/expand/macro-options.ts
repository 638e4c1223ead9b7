// Reads a macro's options from its syntax: literals, constants whose type is a literal, and for some options any expression.
import * as t from '@babel/types';
import { type Location, mapAll, Problem } from '../model/problem.js';
import type { Constant } from '../read/index.js';
import {
  checkOptions,
  type GivenOption,
  type Options,
  type OptionSpec,
  WRITE_IN_PLACE,
} from '../report/check-options.js';
import { literalValue, staticKey, unwrap } from './literals.js';

export type { Options, OptionSpec };

interface Surroundings {
  locationOf(node: t.Node): Location | undefined;
  constantAt(node: t.Node): Constant | undefined;
}

/** The checker starts only for a name, such as `Stage.early`. */
function valueOf(wrapped: t.Node | null, around: Surroundings): Constant | undefined {
  const node = wrapped && unwrap(wrapped);
  if (t.isIdentifier(node) || t.isMemberExpression(node)) return around.constantAt(node);
  if (!t.isArrayExpression(node)) return node ? literalValue(node) : undefined;
  const elements = node.elements.flatMap((element) =>
    t.isSpreadElement(element) ? valueOf(element.argument, around) : [valueOf(element, around)],
  );
  return elements.every((element) => element !== undefined) ? elements : undefined;
}

export function readOptions<Spec extends OptionSpec>(
  argument: t.Node | undefined,
  spec: Spec,
  around: Surroundings,
): Options<Spec> {
  const object = argument && unwrap(argument);
  if (!object) return {};
  if (!t.isObjectExpression(object))
    throw new Problem('The options are not an object literal.', WRITE_IN_PLACE, around.locationOf(argument));
  const given = mapAll(object.properties, (entry): GivenOption => {
    const location = around.locationOf(entry);
    const name = t.isObjectProperty(entry) ? staticKey(entry) : undefined;
    if (name === undefined)
      throw new Problem('An option is not a plain `name: value` pair.', WRITE_IN_PLACE, location);
    const written = (entry as t.ObjectProperty).value;
    return { name, location, value: (kind) => (kind === 'expression' ? written : valueOf(written, around)) };
  });
  return checkOptions(given, spec, 'option');
}
