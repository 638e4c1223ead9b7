// Describes a call to an overloaded method. Overloads that its arguments cannot tell apart are merged when such a
// call is first made: there are too many sets of them to write each one out.
import type { TypeInfo } from '../type-info.js';
import { unknownResult } from './builders.js';
import { Invocation } from './invocation.js';
import type { ProxyMember } from './layout.js';
import { argTypeOf, longest, type Operation, type ResultKind } from './operation.js';
import type { Member, Table } from './table.js';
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

/** The kind of a result that may be that of any of these. */
function commonKind(operations: readonly Operation[]): Required<ResultKind> {
  const [isAsync, isAwaited, isStream] = (['isAsync', 'isAwaited', 'isStream'] as const).map((flag) =>
    operations.every((operation) => operation[flag]),
  ) as [boolean, boolean, boolean];
  const allowsThenable = operations.some((operation) => operation.allowsThenable);
  // Promises keep the members of a subclass if any of them is one, and so it is with a builder among plain results.
  const special = operations.find(({ run }) => run !== Invocation.run && run !== Invocation.runAsync);
  const isAlike = operations.every(
    (one) => one.isAsync === isAsync && one.isAwaited === isAwaited && one.isStream === isStream,
  );
  const { run } = isAlike ? (special ?? operations[0]!) : allowsThenable ? unknownResult : Invocation;
  return { isAsync, isAwaited, isStream, allowsThenable, run };
}

function chooserOf(
  table: Table,
  all: readonly Operation[],
  rows: readonly number[],
  spec: OverloadsSpec,
): Member['choose'] {
  const [types] = table;
  const merged = new Map<string, Operation>();
  let takes: readonly Takes[];
  let match: ReturnType<typeof overloadMatcher> | undefined;

  function merge(fitting: readonly number[], count: number): Operation {
    const operations = fitting.map((at) => all[at]!);
    const model = longest(operations);
    const kind = commonKind(operations);
    const [codecRows, codecResult] = spec.codecs?.[count] ?? spec.codecs?.at(-1) ?? [];
    const codecs = codecRows && { argTypes: codecRows.map((row) => types[row]!) };
    const argTypes = model.argTypes.map((_, index) => {
      const taking = fitting.filter((at) => index < all[at]!.argNames.length || takes[at]![2] !== undefined);
      const candidates = taking.length > 0 ? taking.map((at) => all[at]!) : [model];
      return unionOf(
        candidates.map((operation) => argTypeOf(operation, index)),
        codecs && argTypeOf(codecs, index),
      );
    });
    const results = fitting.map((at) =>
      !kind.isAsync && spec.declared ? types[spec.declared[at]!]! : all[at]!.returnType,
    );
    return {
      ...model,
      ...kind,
      argTypes,
      returnType: unionOf(results, codecs && types[codecResult!]),
      allowsUndefined: operations.some(({ allowsUndefined }) => allowsUndefined),
    };
  }

  return (args) => {
    const fitting = (match ??= overloadMatcher((takes = rows.map((row) => takesAt(table, row)))))(args);
    if (fitting.length === 1) return all[fitting[0]!]!;
    const count = Math.min(args.length, spec.codecs?.length ?? 0);
    const key = `${count} ${fitting.join()}`;
    return merged.get(key) ?? merged.set(key, merge(fitting, count)).get(key)!;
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
    chooser: (table, operations) => chooserOf(table, operations, rows, spec),
    ...own,
  };
}
