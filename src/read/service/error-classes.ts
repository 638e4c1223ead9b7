// The classes of the option `errors`, whose instances cross a connection.
import { mapAll, Problem } from '../../model/problem.js';
import { isSkipped } from '../../model/service.js';
import { optionalOf } from '../../model/shape.js';
import type { WireErrorClass } from '../../model/wire.js';
import { ts } from '../../typescript/client.js';
import { type CheckedType, referenceArguments } from '../context.js';
import type { ShapeReader } from '../shape/for-json.js';
import { readMembers } from './members.js';

/** `name` and `message` are sent with every error. The other two tell of the server's insides. */
const OF_EVERY_ERROR = ['name', 'message', 'stack', 'cause'];

function classesIn({ type: checked, isList }: { type: CheckedType; isList: boolean }): CheckedType[] {
  const { context, type, subject, location } = checked;
  if (!isList) return [checked];
  if (type.isTupleType() && type.getTarget().elementFlags.every((flags) => flags & ts.ElementFlags.Required))
    return referenceArguments(context, type).map((element) => ({ ...checked, type: element }));
  throw new Problem(
    `The type of ${subject} does not say which class stands where.`,
    'Write the list in place, as in `errors: [NotFound]`, or declare it `as const`.',
    location,
  );
}

function readErrorClass(shapes: ShapeReader, checked: CheckedType): WireErrorClass {
  const { context, type, subject, location } = checked;
  const symbol = type.getSymbol();
  // A class whose constructor is private or abstract has a prototype all the same.
  const prototype = type.getProperty('prototype');
  const isClass = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Class) !== 0;
  const instance = isClass
    ? prototype && context.checker.getTypeOfSymbol(prototype)
    : type.getConstructSignatures()[0]?.getReturnType();
  if (!instance || !OF_EVERY_ERROR.slice(0, 3).every((name) => instance.getProperty(name)))
    throw new Problem(
      `${subject} is not a class that extends Error.`,
      'List the classes themselves, as in `errors: [NotFound]`.',
      location,
    );
  // The instances of `RangeError` have a name of their own, and those of some classes in packages are just `Error`.
  const name = (isClass ? symbol : instance.getSymbol())?.name ?? '';
  const fields = readMembers({ ...checked, type: instance }, 'member', ({ head, type: held }) => {
    if (
      head.form !== 'property' ||
      head.key.kind !== 'string' ||
      isSkipped(head) ||
      OF_EVERY_ERROR.includes(head.name)
    )
      return [];
    const shape = shapes.read({ ...held, subject: `the field \`${head.name}\` of \`${name}\`` });
    return { name: head.name, shape: head.optional ? optionalOf(shape) : shape };
  });
  return { name, fields };
}

/** An entry is one class or, with `isList`, a list of them. */
export function readErrorClasses(
  shapes: ShapeReader,
  entries: readonly { type: CheckedType; isList: boolean }[],
): WireErrorClass[] {
  const names = new Set<string>();
  return mapAll(entries.flatMap(classesIn), (checked) => {
    const read = readErrorClass(shapes, checked);
    if (!names.has(read.name) && names.add(read.name)) return read;
    throw new Problem(
      `Two classes in the option \`errors\` are called \`${read.name}\`, so the other end cannot tell them apart.`,
      'List each once, and rename one or list a subclass of it.',
      checked.location,
    );
  });
}
