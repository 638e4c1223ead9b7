// Writes the runtime's `Table`, which describes members to interceptors. `dynamic_proxy` and `@intercept` share it.
import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, pureCall, record, toNode } from '../../emit/syntax.js';
import type { MemberHead } from '../../model/service.js';
import type { Handling } from '../../read/index.js';
import { MEMBER_KINDS } from '../../runtime/proxy/table.js';
import { keyOf, Pool } from './pool.js';
import { type ProxySignature, type ProxyType, type Signatures, UNKNOWN_TYPE } from './signatures.js';
import { emitTakes } from './takes.js';

export type Tags = ReadonlyMap<string, string>;

/** What a member has that is no plain data. Members with equal keys share it. */
export interface Code {
  readonly key: unknown;
  write(): Record<string, Data>;
}

export interface MemberEntry extends Signatures {
  /** A name, or the row of a symbol from `keyRow` or `codeRow`. */
  readonly key: string | number;
  readonly kind: (typeof MEMBER_KINDS)[number];
  readonly length?: number;
  /** Its own, and those of the types and groups that it belongs to. */
  readonly tags: Tags;
  readonly resolvesToSelf?: boolean;
  readonly code?: Code | undefined;
}

/** The runtime takes 0 for what a row leaves out at its end. */
function trimmed(fixed: readonly Data[], ...optional: number[]): Data[] {
  return [...fixed, ...optional.slice(0, optional.findLastIndex((value) => value !== 0) + 1)];
}

export class TableWriter {
  readonly #members = new Pool<Data>();
  readonly #signatures = new Pool<Data>();
  readonly #parameters = new Pool<Data>();
  readonly #tags = new Pool<Tags>();
  readonly #takes = new Pool<Data>();
  readonly #tests = new Pool<Data>();
  readonly #code = new Pool<t.Expression>();

  constructor(
    private readonly prelude: Prelude,
    /** Gives a type's row in the table of types. */
    private readonly rowOf: (type: ProxyType) => number,
  ) {
    // These get the position 0, which need not be written.
    rowOf(UNKNOWN_TYPE);
    this.#tags.add(new Map());
    this.codeRow(record({}));
  }

  codeRow(node: t.Expression): number {
    return this.#code.at(node, () => node);
  }

  keyRow(head: MemberHead): string | number {
    const { key } = head;
    return key.kind === 'string' ? key.name : this.#code.at(keyOf(key), () => keyNode(this.prelude, head));
  }

  /** Gives the member's row. One without signatures is not intercepted. */
  add(member: MemberEntry): number {
    const { key, kind, length = 0, tags, resolvesToSelf = false } = member;
    const signatures = member.signatures.map((signature) => this.#signature(signature, resolvesToSelf));
    const fixed = [key, MEMBER_KINDS.indexOf(kind), length, signatures];
    return this.#members.add(trimmed(fixed, this.#codeOf(member), this.#tags.add(tags)));
  }

  /** `types` is an expression for the table of types. */
  emit(types: t.Expression): t.Expression {
    const pools = [this.#members, this.#signatures, this.#parameters, this.#tags];
    const rows = [...pools, ...(this.#takes.rows.length > 0 ? [this.#takes, this.#tests] : [])];
    return toNode([types, rows.map((pool) => pool.rows), this.#code.rows]);
  }

  #signature(signature: ProxySignature, resolvesToSelf: boolean): number {
    const { returnType, further, handling, allowsUndefined } = signature;
    const parameters = signature.parameters.map(({ name, type, attributes }) =>
      this.#parameters.add(trimmed([name, this.rowOf(type)], this.#tags.add(attributes.tags))),
    );
    const fixed = [this.rowOf(returnType), parameters];
    return this.#signatures.add(
      trimmed(fixed, this.#resultKind(handling), +allowsUndefined, this.rowOf(further), +resolvesToSelf),
    );
  }

  #resultKind(handling: Handling): number {
    const { prelude } = this;
    if (handling.kind === 'plain') return 0;
    const helper = prelude.helper(`${handling.kind}Result`);
    return this.#code.at(keyOf(handling), () =>
      handling.kind === 'subclass'
        ? pureCall(
            helper,
            handling.added.map((member) => [keyNode(prelude, member), member.form]),
          )
        : helper,
    );
  }

  #codeOf({ code, overloads, resolvesToSelf }: MemberEntry): number {
    if (!overloads) return code ? this.#code.at(code.key, () => record(code.write())) : 0;
    const takes = emitTakes(overloads.arguments, (test) => this.#tests.add(test)).map((row) =>
      this.#takes.add(row),
    );
    const spec = {
      declared: overloads.declared?.map(this.rowOf),
      codecs: overloads.byCount?.map(({ argTypes, returnType }) => [
        argTypes.map(this.rowOf),
        this.rowOf(returnType),
      ]),
      resolvesToSelf: resolvesToSelf || undefined,
    };
    return this.#code.at(keyOf([takes, spec, code?.key]), () => {
      const hasSpec = Object.values(spec).some((value) => value !== undefined);
      const rest = code ? [record(spec), record(code.write())] : hasSpec ? [record(spec)] : [];
      return pureCall(this.prelude.helper('overloadedMember'), takes, ...rest);
    });
  }
}
