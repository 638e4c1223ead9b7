// Describes a call to an overloaded method. Overloads that its arguments cannot tell apart are merged when such a
// call is first made: there are too many sets of them to write each one out.
import type { TypeInfo } from '../type-info.js';
import { argTypeOf, type Chooser, longest, type Operation, type SignatureSpec } from './member.js';
import { overloadMatcher, type Takes } from './takes.js';

export interface OverloadsSpec {
  readonly takes: readonly Takes[];
  /** Each overload's result as it is written, promise and all. Needed where only some are async. */
  readonly declared?: readonly number[];
  /** With codecs: by argument count, types whose codecs serve all the overloads that take that many. */
  readonly codecs?: readonly Pick<SignatureSpec, 'argTypes' | 'returnType'>[];
}

function unionOf(types: readonly TypeInfo[], codec: TypeInfo | undefined): TypeInfo {
  if (types.every((type) => type === types[0])) return types[0]!;
  const distinct = [...new Map(types.map((type) => [type.id, type])).values()];
  const texts = distinct.map(({ text, kind }) =>
    kind === 'function' && text.includes('=>') ? `(${text})` : text,
  );
  const { id, text, kind, typeArguments }: TypeInfo =
    distinct.length === 1
      ? distinct[0]!
      : {
          id: distinct.map((type) => type.id).join('|'),
          text: texts.join(' | '),
          kind: 'union',
          typeArguments: Object.freeze(distinct),
        };
  return Object.freeze({ ...codec, id, text, kind, typeArguments });
}

function merge(
  spec: OverloadsSpec,
  all: readonly Operation[],
  fitting: readonly number[],
  count: number,
): Operation {
  const operations = fitting.map((at) => all[at]!);
  const model = longest(operations);
  const { types } = model;
  const codecs = spec.codecs && { ...model, ...(spec.codecs[count] ?? spec.codecs.at(-1)) };
  const isAsync = operations.every((operation) => operation.isAsync);
  const argTypes = model.argTypes.map((_, index) => {
    const taking = fitting.filter(
      (at) => index < all[at]!.argNames.length || spec.takes[at]![2] !== undefined,
    );
    const candidates = taking.length > 0 ? taking.map((at) => all[at]!) : [model];
    return unionOf(
      candidates.map((operation) => argTypeOf(operation, index)),
      codecs && argTypeOf(codecs, index),
    );
  });
  const results = fitting.map(
    (at) => types[(isAsync ? undefined : spec.declared?.[at]) ?? all[at]!.returnType]!,
  );
  const thenables = operations.map(({ allowsThenable }) => allowsThenable);
  return {
    ...model,
    types: [...argTypes, unionOf(results, codecs && types[codecs.returnType])],
    argTypes: argTypes.map((_, index) => index),
    returnType: argTypes.length,
    isAsync,
    allowsUndefined: operations.some(({ allowsUndefined }) => allowsUndefined),
    allowsThenable: thenables.includes(true) || (thenables.includes('proceed') && 'proceed'),
  };
}

export function overloads(spec: OverloadsSpec): Chooser {
  let match: ReturnType<typeof overloadMatcher> | undefined;
  // A function-typed property has one list of operations for each function that it has held.
  const merged = new WeakMap<readonly Operation[], Map<string, Operation>>();
  return (operations, args) => {
    const fitting = (match ??= overloadMatcher(spec.takes))(args);
    if (fitting.length === 1) return operations[fitting[0]!]!;
    const count = Math.min(args.length, spec.codecs?.length ?? 0);
    const key = `${count} ${fitting.join()}`;
    let known = merged.get(operations);
    if (!known) merged.set(operations, (known = new Map()));
    let operation = known.get(key);
    if (!operation) known.set(key, (operation = merge(spec, operations, fitting, count)));
    return operation;
  };
}
