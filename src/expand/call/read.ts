import { both, mapAll, Problem } from '../../model/problem.js';
import { type Group, type Member, type MemberHead, type Nested } from '../../model/service.js';
import { soleObjectOf, type WireMethod } from '../../model/wire.js';
import {
  type CheckedType,
  isNever,
  readGroups,
  readWireSignature,
  type ShapeOptions,
  type ShapeReader,
  withSignatures,
} from '../../read/index.js';
import type { SelfType } from '../../runtime/call/types.js';

const SKIP = 'mark the method /** @skip */, or leave it out with Omit.';

export const NO_JSON_REMEDY = `Use a type that is plain data, ${SKIP}`;

/** A member that JSON can call. In a group, its `name` is dotted. */
export interface Method extends WireMethod {
  readonly selfType: SelfType;
  /** The properties that lead to the object that has it. */
  readonly path: readonly string[];
  /** Its name in that object. */
  readonly ownName: string;
}

export interface ReadOptions {
  readonly nested?: Nested;
  readonly flatten?: boolean | undefined;
  /** Whether each method also gets its `params` and `result`, and each refusal its `issues`. */
  readonly validate?: boolean | undefined;
  readonly unknownKeys: ShapeOptions['unknownKeys'];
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

/** A mark on a property that holds a group counts for every method in it. */
function selfTypeOf(method: MemberHead, holders: readonly MemberHead[], isStatic: boolean): SelfType {
  const { name, location } = method;
  const has = (mark: 'consumes' | 'mut'): boolean =>
    [method, ...holders].some(({ attributes }) => attributes.marks.has(mark));
  const level = has('consumes') ? 'value' : has('mut') ? 'mut' : 'ref';
  if (!isStatic) return level;
  if (level === 'ref') return 'static';
  throw new Problem(
    `\`${name}\` is static, so it has no object to change or consume.`,
    'Remove its @mut or @consumes.',
    location,
  );
}

function methodsIn(group: Group<WireMethod>, outer: readonly MemberHead[], isStatic: boolean): Method[] {
  const { path, holder } = group;
  const holders = holder ? [...outer, holder] : outer;
  const own = mapAll(group.members, (member) => ({
    ...member,
    name: [...path, member.name].join('.'),
    ownName: member.name,
    path,
    selfType: selfTypeOf(member, holders, isStatic),
  }));
  return [...own, ...group.groups.flatMap((inner) => methodsIn(inner, holders, isStatic))];
}

function methodsOf(
  owner: CheckedType,
  shapes: ShapeReader,
  options: ReadOptions,
  isStatic: boolean,
): Method[] {
  let hasMembers = false;
  const root = readGroups<WireMethod>(owner, isStatic ? undefined : options.nested, (checked) => {
    hasMembers = true;
    const member = withSignatures(checked, true);
    if (member.key.kind !== 'string' || member.signatures.length === 0) return [];
    requireCallableByName(member);
    const signatures = mapAll(member.signatures, (declared) => {
      const signature = readWireSignature(shapes, declared);
      return { ...signature, flattened: options.flatten ? soleObjectOf(signature) : undefined };
    });
    const { unknownKeys } = options;
    return { ...member, signatures, isValidated: !!options.validate, unknownKeys };
  });
  if (hasMembers || !(root.hasIndexSignature || (root.isCallable && !isStatic)))
    return methodsIn(root, [], isStatic);
  throw new Problem(
    `${owner.subject} names no methods.`,
    'Declare each method by its name in an interface.',
    owner.location,
  );
}

/** The methods of a type and its groups, and then those of the type that holds its statics. */
export function readMethods(
  instance: CheckedType,
  statics: CheckedType | undefined,
  shapes: ShapeReader,
  options: ReadOptions,
): Method[] {
  const methods = both(
    () => methodsOf(instance, shapes, options, false),
    () => (statics && !isNever(statics) ? methodsOf(statics, shapes, options, true) : []),
  ).flat();
  const names = new Set<string>();
  return mapAll(methods, (method) => {
    const { name, selfType, location } = method;
    if (names.has(name)) {
      const other = selfType === 'static' ? 'a static method' : 'a method of a group';
      throw new Problem(`\`${name}\` names both a method and ${other}.`, `Rename one, ${SKIP}`, location);
    }
    names.add(name);
    return method;
  });
}
