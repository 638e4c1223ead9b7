// A type as data at run time. Generated functions deal with valid values by themselves. A layout is for what they cannot
// say: which member of a union was meant, and all that is wrong with a value.
import { type Failure, latestFailure } from './failure.js';
import { broken, meets, type Rule } from './rules.js';
import { isRecord, jsonKindOf } from './values.js';

export type Converter = (value: unknown, depth: number) => unknown;

/** Generated code gives each layout by a function, since types can be cyclic. */
export type LayoutSource = (() => LayoutSpec) & { layout?: Layout };

export interface LayoutSpec {
  /** Absent where it follows from `unconstrained` and `rules`, or is that of the only choice. */
  readonly convert?: Converter;
  readonly text: string;
  /** What a value must be, in words for people, where `kinds` says too little. */
  readonly words?: string;
  /** The kinds of JSON that it takes, with spaces between them. Absent where `fields`, `list` or `text` says it. */
  readonly kinds?: string;
  /** Set if a value may be absent. With `null`, that also stands for absent. */
  readonly absent?: 'undefined' | 'null';
  /** Set for `unknown`. */
  readonly isAny?: boolean;
  /** Set if it has only literal types, so that it can tell the members of a union apart. */
  readonly isTag?: boolean;
  /** The members of a union that are not literals, or the wire type of a custom codec. */
  readonly choices?: readonly LayoutSource[];
  readonly isCustom?: boolean;
  /** Where `choices` are only some members of a union: all the members whose keys must not be dropped to make a value fit. */
  readonly rivals?: readonly LayoutSource[];
  /** The constraints, and the converter that ignores them. */
  readonly rules?: () => readonly Rule[];
  readonly unconstrained?: Converter;
  readonly fields?: readonly (readonly [name: string, layout: LayoutSource])[];
  readonly indexes?: readonly IndexLayout[];
  readonly skipped?: readonly string[];
  readonly unknownKeys?: 'keep' | 'refuse';
  readonly list?: readonly [
    leading: readonly LayoutSource[],
    rest: LayoutSource | undefined,
    trailing: readonly LayoutSource[],
    minLength: number,
  ];
}

type IndexLayout = readonly [values: LayoutSource, matches?: (key: string) => boolean, keys?: LayoutSource];

export class Layout {
  readonly fields: ReadonlyMap<string, LayoutSource>;
  /** Gives `undefined`, and records a failure, for a value that does not fit. */
  readonly convert: Converter;
  readonly kinds: string;
  readonly rules: readonly Rule[];
  /** Whether its members hold no further union of arrays or of objects, at any depth. A union finds out on first use. */
  isFlat: boolean | undefined;
  #members: readonly Layout[] | undefined;
  #rivals: readonly Layout[] | undefined;
  #leaves: readonly Layout[] | undefined;
  #required: readonly string[] | undefined;

  constructor(readonly spec: LayoutSpec) {
    this.fields = new Map(spec.fields);
    this.kinds = spec.kinds ?? (spec.fields ? 'object' : spec.list ? 'array' : spec.text);
    this.rules = spec.rules?.() ?? [];
    this.convert =
      spec.convert ?? (spec.rules ? (value, depth) => this.#byRules(value, depth) : this.members[0]!.convert);
  }

  #byRules(value: unknown, depth: number): unknown {
    if (this.spec.unconstrained!(value, depth) === undefined) return undefined;
    return this.rules.every((rule) => meets(rule, value)) ? value : broken(this.spec.rules!, value);
  }

  static of(this: void, source: LayoutSource): Layout {
    return (source.layout ??= new Layout(source()));
  }

  get members(): readonly Layout[] {
    return (this.#members ??= this.spec.choices?.map(Layout.of) ?? []);
  }

  get rivals(): readonly Layout[] {
    return (this.#rivals ??= this.spec.rivals?.map(Layout.of) ?? this.members);
  }

  /** What it can be in JSON, with unions and custom codecs opened. */
  get leaves(): readonly Layout[] {
    return (this.#leaves ??= this.spec.choices ? this.members.flatMap((member) => member.leaves) : [this]);
  }

  get required(): readonly string[] {
    return (this.#required ??= [...this.fields].flatMap(([name, field]) =>
      Layout.of(field).spec.absent ? [] : name,
    ));
  }

  isAbsent(value: unknown): boolean {
    const { absent } = this.spec;
    return value === undefined ? absent !== undefined : value === null && absent === 'null';
  }

  failureFor(value: unknown, depth: number): Failure | undefined {
    return this.isAbsent(value) || this.convert(value, depth) !== undefined ? undefined : latestFailure();
  }

  takesKindOf(value: unknown): boolean {
    return this.kinds.includes(jsonKindOf(value));
  }

  /** Whether it describes the elements or the keys of this value. */
  holds(value: unknown): value is Readonly<Record<string, unknown>> {
    return this.spec.list
      ? Array.isArray(value)
      : this.spec.fields !== undefined && isRecord(value) && !Array.isArray(value);
  }

  indexFor(key: string): IndexLayout | undefined {
    const { indexes, skipped } = this.spec;
    return skipped?.includes(key) ? undefined : indexes?.find(([, matches]) => !matches || matches(key));
  }

  /** What it declares for a key of an object, or for an index of an array of that length. */
  partAt(key: string | number, length = 0): Layout | undefined {
    let source: LayoutSource | undefined;
    if (typeof key === 'string') {
      source = this.fields.get(key) ?? this.indexFor(key)?.[0];
    } else if (this.spec.list) {
      const [leading, rest, trailing] = this.spec.list;
      source = leading[key] ?? trailing[key - length + trailing.length] ?? rest;
    }
    return source && Layout.of(source);
  }
}

/** `object[key]`, but never what `Object.prototype` has. */
export function fieldOf(object: Readonly<Record<string, unknown>>, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(object, key) ? undefined : object[key];
}

export function distinct<T>(items: readonly (T | undefined)[]): T[] {
  return [...new Set(items)].filter((item) => item !== undefined);
}
