// Describes a call to an overloaded method. Overloads that its arguments cannot tell apart are merged when such a
// call is first made: there are too many sets of them to write each one out.
import type { TypeInfo } from '../type-info.js';
import { Invocation } from './invocation.js';
import type { ProxyMember } from './layout.js';
import { argTypeOf, type Chooser, longest, type Operation } from './operation.js';
import type { Table } from './table.js';
import { type ArgumentTest, overloadMatcher, type Takes } from './takes.js';

/** `Takes`, with a row of the table in the place of each test. */
type TakesRow = readonly [
  required: number,
  leading: readonly number[],
  rest?: number,
  trailing?: readonly number[],
];

/** Types are rows of the table. */
export interface OverloadsSpec {
  /** Each overload's result as it is written, promise and all. Needed where only some are async. */
  readonly declared?: readonly number[];
  /** With codecs: by argument count, types whose codecs serve all the overloads that take that many. */
  readonly codecs?: readonly (readonly [argTypes: readonly number[], returnType: number])[];
  /** Whether a promise of any of them may give the target. */
  readonly resolvesToSelf?: boolean;
}

function takesAt([, [, , , , takes, tests]]: Table, row: number): Takes {
  const test = (at: number): ArgumentTest => (tests as ArgumentTest[])[at]!;
  const [required, leading, rest, trailing] = (takes as TakesRow[])[row]!;
  return [required, leading.map(test), rest === undefined ? rest : test(rest), trailing?.map(test)];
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

function chooserOf(table: Table, rows: readonly number[], spec: OverloadsSpec): Chooser {
  const [types] = table;
  let takes: readonly Takes[];
  let match: ReturnType<typeof overloadMatcher> | undefined;

  function merge(all: readonly Operation[], fitting: readonly number[], count: number): Operation {
    const operations = fitting.map((at) => all[at]!);
    const model = longest(operations);
    const [codecRows, codecResult] = spec.codecs?.[count] ?? spec.codecs?.at(-1) ?? [];
    const codecs = codecRows && { argTypes: codecRows.map((row) => types[row]!) };
    const isAsync = operations.every((operation) => operation.isAsync);
    const argTypes = model.argTypes.map((_, index) => {
      const taking = fitting.filter((at) => index < all[at]!.argNames.length || takes[at]![2] !== undefined);
      const candidates = taking.length > 0 ? taking.map((at) => all[at]!) : [model];
      return unionOf(
        candidates.map((operation) => argTypeOf(operation, index)),
        codecs && argTypeOf(codecs, index),
      );
    });
    const results = fitting.map((at) =>
      !isAsync && spec.declared ? types[spec.declared[at]!]! : all[at]!.returnType,
    );
    const isStream = operations.every((operation) => operation.isStream);
    const isAlike = operations.every(
      (one) => one.isAsync === isAsync && one.isAwaited === model.isAwaited && one.isStream === isStream,
    );
    // Promises keep the members of a subclass if any of them is one, and so it is with a builder among plain results.
    const special = isAlike ? operations.find(({ run }) => run !== Invocation.run) : undefined;
    return {
      ...model,
      argTypes,
      returnType: unionOf(results, codecs && types[codecResult!]),
      isAsync,
      isAwaited: operations.every(({ isAwaited }) => isAwaited),
      isStream,
      allowsUndefined: operations.some(({ allowsUndefined }) => allowsUndefined),
      allowsThenable: operations.some(({ allowsThenable }) => allowsThenable),
      run: special?.run ?? Invocation.run,
    };
  }

  // A function-typed property has one list of operations for each function that it has held.
  const merged = new WeakMap<readonly Operation[], Map<string, Operation>>();
  return (operations, args) => {
    const fitting = (match ??= overloadMatcher((takes = rows.map((row) => takesAt(table, row)))))(args);
    if (fitting.length === 1) return operations[fitting[0]!]!;
    const count = Math.min(args.length, spec.codecs?.length ?? 0);
    const key = `${count} ${fitting.join()}`;
    let known = merged.get(operations);
    if (!known) merged.set(operations, (known = new Map()));
    let operation = known.get(key);
    if (!operation) known.set(key, (operation = merge(operations, fitting, count)));
    return operation;
  };
}

function forward(this: Operation, target: any, args: unknown[]): unknown {
  return target[this.key](...args);
}

const direct: ProxyMember['code']['direct'] =
  (target, own, key) =>
  (...args) =>
    own(target[key](...args));

/**
 * The code of an overloaded member. `rows` are what each overload takes. Choosing one costs far more than the call
 * of the target, so all such methods share the code for that. `own` is any further code of the member.
 */
export function overloadedMember(
  rows: readonly number[],
  spec: OverloadsSpec = {},
  own?: object,
): ProxyMember['code'] {
  return {
    forward,
    direct: spec.resolvesToSelf ? undefined : direct,
    chooser: (table) => chooserOf(table, rows, spec),
    ...own,
  };
}
