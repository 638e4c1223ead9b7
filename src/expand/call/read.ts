import { both, mapAll, Problem } from '../../model/problem.js';
import { isSkipped, type Member, type MemberHead, type Signature } from '../../model/service.js';
import type { Shape } from '../../model/shape.js';
import {
  type CheckedType,
  isNever,
  readService,
  readWireSignature,
  ShapeReader,
  withSignatures,
} from '../../read/index.js';
import type { SelfType } from '../../runtime/call/types.js';

const SKIP = 'mark the method /** @skip */, or leave it out with Omit.';

/** A member that JSON can call. */
export interface Method extends Member<Shape> {
  readonly selfType: SelfType;
}

function requireCallableByName({ name, location, signatures }: Member<CheckedType>): void {
  if (signatures.some(({ isGeneric }) => isGeneric)) {
    throw new Problem(
      `\`${name}\` is generic, so its JSON form is not known.`,
      `Give it concrete types, ${SKIP}`,
      location,
    );
  }
  for (const { parameters } of signatures) {
    const names = parameters.map((parameter) => parameter.name);
    const repeated = names.find((one, index) => names.indexOf(one) < index);
    if (!repeated) continue;
    throw new Problem(
      `Two parameters of \`${name}\` go by the name \`${repeated}\`, so a call by name cannot tell them apart.`,
      'Rename one. A parameter with no name of its own is called arg0, arg1, … by its position.',
      location,
    );
  }
}

function selfTypeOf({ name, location, attributes: { marks } }: MemberHead, isStatic: boolean): SelfType {
  const level = marks.has('consumes') ? 'value' : marks.has('mut') ? 'mut' : 'ref';
  if (!isStatic) return level;
  if (level === 'ref') return 'static';
  throw new Problem(
    `\`${name}\` is static, so it has no object to change or consume.`,
    'Remove its @mut or @consumes.',
    location,
  );
}

/** A `@skip` parameter keeps its position only while one that JSON fills comes after it. */
function withoutLastSkipped(signature: Signature<Shape>): Signature<Shape> {
  const count = signature.parameters.findLastIndex((parameter) => !isSkipped(parameter)) + 1;
  return { ...signature, parameters: signature.parameters.slice(0, count) };
}

function methodsOf(owner: CheckedType, shapes: ShapeReader, isStatic: boolean): readonly Method[] {
  let hasMembers = false;
  const { members, isCallable, hasIndexSignature } = readService<Method>(owner, (checked) => {
    hasMembers = true;
    const member = withSignatures(checked, true);
    if (member.key.kind !== 'string' || member.signatures.length === 0) return [];
    requireCallableByName(member);
    const selfType = selfTypeOf(member, isStatic);
    const signatures = mapAll(member.signatures, (signature) =>
      withoutLastSkipped(readWireSignature(shapes, signature)),
    );
    return { ...member, selfType, signatures };
  });
  if (hasMembers || !(hasIndexSignature || (isCallable && !isStatic))) return members;
  throw new Problem(
    `${owner.subject} names no methods.`,
    'Declare each method by its name in an interface.',
    owner.location,
  );
}

/** The methods of a type, and then those of the type that holds its statics. */
export function readMethods(instance: CheckedType, statics: CheckedType | undefined): Method[] {
  const shapes = new ShapeReader(`Use a type that is plain data, ${SKIP}`);
  const [methods, staticMethods] = both(
    () => methodsOf(instance, shapes, false),
    () => (statics && !isNever(statics) ? methodsOf(statics, shapes, true) : []),
  );
  const names = new Set(methods.map(({ name }) => name));
  mapAll(staticMethods, ({ name, location }) => {
    if (names.has(name))
      throw new Problem(
        `\`${name}\` names both a method and a static method.`,
        `Rename one, ${SKIP}`,
        location,
      );
  });
  return [...methods, ...staticMethods];
}
