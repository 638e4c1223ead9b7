import type { Method, Overload } from '../../model/method.js';
import { Problem } from '../../model/problem.js';
import type { Member, Result, Signature } from '../../model/service.js';
import { arrayOf, optionalOf } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import type { CheckedType } from '../context.js';
import { ShapeReader } from '../shape/json-shapes.js';
import { readInterface } from './members.js';

const SKIP = 'mark the method /** @skip */, or leave it out with Omit.';

/** The type of a result once any promise in it has resolved. */
export function settledType({ asyncness, awaited }: Result<CheckedType>): CheckedType {
  const { context, type } = awaited;
  return asyncness === 'maybe' ? { ...awaited, type: context.checker.getAwaitedType(type) ?? type } : awaited;
}

function readOverload(shapes: ShapeReader, { parameters, result }: Signature<CheckedType>): Overload {
  return {
    params: parameters.map(({ name, type, optional, rest }) => {
      const declared = shapes.read(type);
      // `...args: any` is a list too.
      const isElement = rest === 'each' || (rest === 'all' && declared.kind === 'unknown');
      const shape = isElement ? arrayOf(declared) : optional ? optionalOf(declared) : declared;
      return { name, shape, optional, isRest: rest !== undefined };
    }),
    result: shapes.read(settledType(result)),
    asyncness: result.asyncness,
  };
}

function readMethod(shapes: ShapeReader, member: Member<CheckedType>, isStatic: boolean): Method {
  const { name, doc, signatures, location } = member;
  if (signatures.some(({ isGeneric }) => isGeneric))
    throw new Problem(
      `\`${name}\` is generic, so its JSON form is not known.`,
      `Give it concrete types, ${SKIP}`,
      location,
    );
  for (const { parameters } of signatures) {
    const names = parameters.map((parameter) => parameter.name);
    const repeated = names.find((one, index) => names.indexOf(one) < index);
    if (repeated)
      throw new Problem(
        `Two parameters of \`${name}\` go by the name \`${repeated}\`, so a call by name cannot tell them apart.`,
        'Rename one. A parameter with no name of its own is called arg0, arg1, … by its position.',
        location,
      );
  }
  const level = doc.tags.has('consumes') ? 'value' : doc.tags.has('mut') ? 'mut' : 'ref';
  if (isStatic && level !== 'ref')
    throw new Problem(
      `\`${name}\` is static, so it has no object to change or consume.`,
      'Remove its @mut or @consumes.',
      location,
    );
  const overloads = signatures.map((signature) => readOverload(shapes, signature));
  return { name, selfType: isStatic ? 'static' : level, doc, overloads };
}

/** The members that a name can call. A `@skip` member has no signatures. */
function callableMembers(owner: CheckedType, isStatic: boolean): Member<CheckedType>[] {
  const { members, isCallable, hasIndexSignature } = readInterface(owner);
  if (members.length === 0 && (hasIndexSignature || (isCallable && !isStatic))) {
    throw new Problem(
      `${owner.subject} names no methods.`,
      'Declare each method by its name in an interface.',
      owner.location,
    );
  }
  return members.filter(({ key, signatures }) => key.kind === 'string' && signatures.length > 0);
}

/** The methods of a type, and then those of the type that holds its statics. */
export function readMethods(instance: CheckedType, statics: CheckedType | undefined): Method[] {
  const shapes = new ShapeReader(`Use a type that is plain data, ${SKIP}`);
  const methods = callableMembers(instance, false).map((member) => readMethod(shapes, member, false));
  if (!statics || statics.type.flags & ts.TypeFlags.Never) return methods;
  const names = new Set(methods.map(({ name }) => name));
  for (const member of callableMembers(statics, true)) {
    if (names.has(member.name))
      throw new Problem(
        `\`${member.name}\` names both a method and a static method.`,
        `Rename one, ${SKIP}`,
        member.location,
      );
    methods.push(readMethod(shapes, member, true));
  }
  return methods;
}
