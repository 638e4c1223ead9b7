// Generated code describes members as rows of plain data, which refer to each other by position. So what repeats,
// as most of an SDK does, is written once.
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { ALLOWS_THENABLE, ALLOWS_UNDEFINED, IS_ASYNC, IS_AWAITED, RESOLVES_TO_SELF } from './flags.js';
import { Invocation } from './invocation.js';
import { type Chooser, define, longest, type Named, type Operation } from './operation.js';
import type { MemberInfo } from './types.js';

type ParameterRow = readonly [name: string, type: number, tags?: number];

/** `code` is the position of fields that replace the usual ones of its `Operation`, as a stream's `run` does. */
type SignatureRow = readonly [
  flags: number,
  returnType: number,
  furtherArguments: number,
  parameters: readonly number[],
  code?: number,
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
export type Rows = readonly [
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
export interface MemberCode {
  readonly forward?: Operation['forward'];
  readonly chooser?: (table: Table) => Chooser;
}

export interface Member<Code = unknown> extends Named {
  readonly kind: Operation['kind'];
  /** The `length` of its function. */
  readonly length: number;
  readonly code: MemberCode & Code;
  readonly operations: readonly Operation[];
  /** Present if it has several operations. */
  readonly choose: Chooser | undefined;
  /** Absent if it is not intercepted. */
  readonly info: Described | undefined;
}

/** What `only` is shown of a member. `member` is not enumerable. */
export interface Described extends MemberInfo {
  readonly member: Member;
}

const SKIPPED: SignatureRow = [0, 0, 0, []];

export function memberAt<Code>({ className, path, table }: Owner, row: number): Member<Code> {
  const [types, [members, signatures, parameters, allTags], allCode] = table;
  const [name, kindAt, length, signatureRows, codeAt = 0, tagsAt = 0] = members[row]!;
  const key = typeof name === 'string' ? name : allCode[name];
  const kind = kindAt === 1 ? 'get' : kindAt === 2 ? 'set' : 'method';
  const code = allCode[codeAt];
  const tags = Object.freeze(allTags[tagsAt]!);
  const isSkipped = signatureRows.length === 0;
  const operations = (isSkipped ? [SKIPPED] : signatureRows.map((at) => signatures[at]!)).map(
    ([flags, returnType, further, parameterRows, special = 0]): Operation => {
      const own = parameterRows.map((at) => parameters[at]!);
      // Every field is written out, so that all operations have one shape.
      return {
        className,
        path,
        key,
        kind,
        isLookedUp: kindAt === 0,
        tags,
        argNames: Object.freeze(own.map(([argName]) => argName)),
        argTags: Object.freeze(own.map(([, , at = 0]) => Object.freeze(allTags[at]!))),
        argTypes: [...own.map(([, type]) => types[type]!), types[further]!],
        returnType: types[returnType]!,
        isAsync: !!(flags & IS_ASYNC),
        isAwaited: !!(flags & IS_AWAITED),
        isStream: false,
        allowsUndefined: !!(flags & ALLOWS_UNDEFINED),
        allowsThenable: !!(flags & ALLOWS_THENABLE),
        resolvesToSelf: !!(flags & RESOLVES_TO_SELF),
        forward: code.forward,
        run: Invocation.run,
        decorate: undefined,
        ...allCode[special],
      };
    },
  );
  const { argNames, argTags } = longest(operations);
  const isAsync = operations.some((operation) => operation.isAsync);
  const isStream = operations.some((operation) => operation.isStream);
  const info = { name: key, path, kind, isAsync, isStream, argNames, tags, argTags } as Described;
  const member: Member<Code> = {
    className,
    path,
    key,
    kind,
    length,
    code,
    operations,
    choose: code.chooser?.(table),
    info: isSkipped ? undefined : info,
  };
  define(info, 'member', { value: member });
  Object.freeze(info);
  return member;
}
