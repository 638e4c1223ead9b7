// What a class tells `clone` about itself. Classes compiled by one copy of dynkit meet the `clone` of another,
// so the keys are registered symbols, and a change of format needs a new one.

/** Gives an object's copy, which exists but may not be filled yet. */
export type Child = <V>(value: V, key?: PropertyKey) => V;

/** Records that the copy has `theirs` where the original has the closure `ours`. */
export type Rebind = (ours: unknown, theirs: unknown) => void;

/** What one `@clone_dyn` class adds to its instances. */
export interface Layer {
  /** While given a list, the constructor and initialisers do nothing, and `super` gets the list's items. */
  blank(args: unknown[] | undefined, original?: object): void;
  /** If the constructor destructures: a length that is enough for its arguments, and for each of its array patterns. */
  readonly patterns?: number;
  /** The global class that it extends. Lowered classes put one of their own in between. */
  readonly base?: { prototype: object };
  /** The keys of its public `@shared` fields. */
  readonly shared?: readonly PropertyKey[];
  /** Pairs the closures of the original with those of a blank copy. */
  rebind?(original: object, copy: object, child: Child, rebind: Rebind): void;
  /** The public fields that `fill` can copy, which is faster than by reflection. */
  readonly fields?: readonly string[];
  /** Copies private state, and each of `fields` whose place in `chosen` is true. */
  fill?(original: object, copy: object, child: Child, chosen: readonly boolean[]): void;
}

/** A prototype's own method that returns its `Layer`. */
export const LAYER = Symbol.for('dynkit.clone.layer.v1');

/** The same, for a class that binds functions. A reader that knows only the first key would share those with the copy. */
export const BINDING_LAYER = Symbol.for('dynkit.clone.layer.v2');

export const LAYERS = [LAYER, BINDING_LAYER];

/** A prototype's own method `(child: Child) => copy`, for objects that only wrap another. */
export const REWRAP = Symbol.for('dynkit.clone.rewrap.v1');
