// Generated code describes members as rows of plain data, which refer to each other by position. So what repeats,
// as most of an SDK does, is written once.
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { Invocation } from './invocation.js';
import { define, longest, type Named, type Operation } from './operation.js';
import type { MemberInfo } from './types.js';

/** A member's row has its kind as a position here. */
export const MEMBER_KINDS = ['method', 'get', 'set'] as const;

type ParameterRow = readonly [name: string, type: number, tags?: number];

/** `result` is the position in `code` of a `ResultKind`. A flag is 1 for true. */
type SignatureRow = readonly [
  returnType: number,
  parameters: readonly number[],
  result?: number,
  allowsUndefined?: number,
  furtherArguments?: number,
  resolvesToSelf?: number,
];

/** The key of a symbol is its position in `code`. There is a signature for each overload, and none with `@skip`. */
type MemberRow = readonly [
  key: string | number,
  kind: number,
  length: number,
  signatures: readonly number[],
  code?: number,
  tags?: number,
];

/** The first of `tags` and of `code` is an empty object. Only `overloads` reads the rest. */
type Rows = readonly [
  members: readonly MemberRow[],
  signatures: readonly SignatureRow[],
  parameters: readonly ParameterRow[],
  tags: readonly Tags[],
  ...rest: unknown[],
];

/** All that one macro call says of members. `code` holds whatever is not plain data. */
export type Table = readonly [types: readonly TypeInfo[], rows: Rows, code: readonly any[]];

/** A class, or one of its groups. */
export interface Owner extends Omit<Named, 'key'> {
  readonly table: Table;
}

/** The code that every kind of member may have. */
interface MemberCode {
  readonly forward?: Operation['forward'];
  readonly chooser?: (table: Table, operations: readonly Operation[]) => Member['choose'];
}

export interface Member<Code = unknown> extends Named {
  readonly kind: Operation['kind'];
  /** The `length` of its function. */
  readonly length: number;
  readonly code: MemberCode & Code;
  readonly operations: readonly Operation[];
  /** Picks the overload that a call has. */
  readonly choose: (args: unknown[]) => Operation;
  /** Absent if it is not intercepted. */
  readonly info: Described | undefined;
}

/** What `only` is shown of a member. `isAwaited` is not enumerable. */
export interface Described extends MemberInfo {
  readonly isAwaited?: boolean;
}

const SKIPPED: SignatureRow = [0, []];

/** `givenKey` takes the place of the row's own. */
export function memberAt<Code>(
  { className, path, table }: Owner,
  row: number,
  givenKey?: string,
): Member<Code> {
  const [types, [members, signatures, parameters, allTags], allCode] = table;
  const [name, kindAt, length, signatureRows, codeAt = 0, tagsAt = 0] = members[row]!;
  const key = givenKey ?? (typeof name === 'string' ? name : allCode[name]);
  const kind = MEMBER_KINDS[kindAt]!;
  const code = allCode[codeAt];
  const tags = Object.freeze(allTags[tagsAt]!);
  const isSkipped = signatureRows.length === 0;
  const operations = (isSkipped ? [SKIPPED] : signatureRows.map((at) => signatures[at]!)).map(
    ([returnType, parameterRows, result = 0, allowsUndefined, further = 0, resolvesToSelf]): Operation => {
      const own = parameterRows.map((at) => parameters[at]!);
      // Every field is written out, so that all operations have one shape.
      return {
        className,
        path,
        key,
        kind,
        tags,
        argNames: Object.freeze(own.map(([argName]) => argName)),
        argTags: Object.freeze(own.map(([, , at = 0]) => Object.freeze(allTags[at]!))),
        argTypes: [...own.map(([, type]) => types[type]!), types[further]!],
        returnType: types[returnType]!,
        allowsUndefined: !!allowsUndefined,
        resolvesToSelf: !!resolvesToSelf,
        forward: code.forward,
        isAsync: false,
        isAwaited: false,
        isStream: false,
        allowsThenable: false,
        run: Invocation.run,
        ...allCode[result],
      };
    },
  );
  const { argNames, argTags } = longest(operations);
  const isAsync = operations.some((operation) => operation.isAsync);
  const isStream = operations.some((operation) => operation.isStream);
  const described: Described = { name: key, path, kind, isAsync, isStream, argNames, tags, argTags };
  define(described, 'isAwaited', { value: operations.some((operation) => operation.isAwaited) });
  const info = isSkipped ? undefined : Object.freeze(described);
  const choose = code.chooser?.(table, operations) ?? (() => operations[0]!);
  return { className, path, key, kind, length, code, operations, choose, info };
}
