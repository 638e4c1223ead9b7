const KEY = Symbol.for('dynkit.consumed.v1');

/** `objects` stays absent until one is consumed, so that most programs never pay for the look-up. */
export interface Consumed {
  objects?: WeakSet<object>;
}

/** One record for every table, and every copy of dynkit: an object is spent whichever of them called it. */
export function consumedRecord(): Consumed {
  return ((globalThis as { [KEY]?: Consumed })[KEY] ??= {});
}

export function consume(self: object): void {
  (consumedRecord().objects ??= new WeakSet()).add(self);
}
