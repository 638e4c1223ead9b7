import { choosePlan, knownPlan } from './choose-plan.js';
import { Closures } from './closures.js';
import type { Copier } from './copiers.js';
import { cannotClone, type Place } from './error.js';
import type { Context, CopyPlan } from './plan.js';
import type { Child, Rebind } from './protocol.js';

export type Unknown = 'copy' | 'share';

/** One object of the graph. */
interface Visit extends Place {
  readonly original: object;
  copy: object | undefined;
  /** Set while the copy waits to be filled. */
  plan: CopyPlan | undefined;
  hasCopier?: boolean;
}

/** Up to this many objects, searching a list is faster than hashing. */
const FEW = 24;
/** Copiers call each other, so they alone use the stack. */
const MAX_NESTED_COPIERS = 500;
const REMEDY = 'Use @clone_dyn, [CLONE] or registerClone on the class, or /** @shared */ on the field.';
const STRAY_CLOSURE =
  'this closure uses the original, and so would the copy. Make it a method or an arrow-function field, or mark its field /** @shared */.';
const BEHIND_PROXY =
  'its inner state cannot be read, as happens behind a Proxy. Clone the object behind it, or a plain snapshot.';
/** How engines say that an object is not what its prototype makes it seem. */
const WRONG_RECEIVER =
  /private|receiver|incompatible|is not an? |called on non-|illegal invocation|must be of type/i;

/** One pass over a graph. Copies are created when first met, and filled from a work list. */
class Walk implements Context {
  closures: Closures | undefined;
  readonly #visits: Visit[] = [];
  #index: Map<object, Visit> | undefined;
  #unfilled: Visit[] = [];
  /** The visit in hand, or at first the place of the whole value. */
  #current: Place & Partial<Visit>;
  #depth = 0;
  /** Kept, because a copier that catches it would leave half-filled copies in the graph. */
  #failure: { error: unknown } | undefined;
  readonly #unknown: Unknown | undefined;

  constructor(place: Place, unknown: Unknown | undefined) {
    this.#current = place;
    this.#unknown = unknown;
  }

  readonly child: Child = (value: any, key) => {
    if (typeof value === 'object') return value && this.#copyOf(value, key);
    if (typeof value !== 'function') return value;
    return this.#closures().copyOf(value, { parent: this.#current, key }, this.#current.original);
  };

  readonly rebind: Rebind = (ours, theirs) => this.#closures().pair(ours, theirs);

  /** The copy of `value`, with all that it leads to filled. The objects that `earlier` met are created first. */
  finished<V>(value: V, earlier?: Walk): V {
    const outer = this.#unfilled;
    const current = this.#current;
    const unfilled: Visit[] = (this.#unfilled = []);
    this.#depth++;
    try {
      if (earlier) this.#createAllOf(earlier);
      const copy = this.child(value);
      for (let visit; (visit = unfilled.pop());) {
        const { plan } = visit;
        visit.plan = undefined;
        this.#current = visit;
        plan?.fill!(visit.original, visit.copy, this.child);
      }
      if (!this.#failure) return copy;
    } catch (cause: any) {
      // An ES `Proxy` shows its target's prototype, but not the private state that goes with it.
      const isProxy = cause?.name === 'TypeError' && WRONG_RECEIVER.test(cause.message);
      const error = isProxy && cannotClone('NotCloneable', this.#current, BEHIND_PROXY);
      this.#failure ??= { error: error ? Object.assign(error, { cause }) : cause };
    } finally {
      this.#depth--;
      this.#unfilled = outer;
      this.#current = current;
    }
    throw this.#failure.error;
  }

  delegate(copier: Copier, original: object): object {
    const visit = Object.assign(this.#current, { hasCopier: true });
    if (this.#depth > MAX_NESTED_COPIERS)
      this.#fail(`copiers nest over ${MAX_NESTED_COPIERS} deep. Use @clone_dyn, or a loop.`);
    let copy: object;
    try {
      copy = copier(
        original,
        (value) => this.finished(value),
        (early) => void (visit.copy = early),
      );
    } catch (error) {
      // What a user's copier throws passes as it is.
      this.#failure ??= { error };
      throw error;
    }
    if (Object(copy) !== copy || (visit.copy ?? copy) !== copy)
      this.#fail('its copier must return the copy, the same that it remembers.');
    return copy;
  }

  refuse(problem: string): never {
    const outcome = this.#current.parent!.parent
      ? 'would leave that object, and its state, shared with the original'
      : 'would return the original itself';
    this.#fail(`${problem} ${REMEDY} { unknown: 'share' } ${outcome}.`);
  }

  #fail(problem: string): never {
    throw cannotClone('NotCloneable', this.#current, problem);
  }

  #closures(): Closures {
    return (this.closures ??= new Closures((original) => this.#find(original)?.copy));
  }

  /** Objects with a copier come last, since a copier fills its copy at once. */
  #createAllOf(earlier: Walk): void {
    const visits = [...(earlier.#index?.values() ?? earlier.#visits)];
    for (const { parent, key, original } of visits.sort((a, b) => +!!a.hasCopier - +!!b.hasCopier)) {
      this.#current = parent!;
      this.#copyOf(original, key);
    }
  }

  #find(original: object): Visit | undefined {
    if (this.#index) return this.#index.get(original);
    const visits = this.#visits;
    if (visits.length === FEW) this.#index = new Map(visits.map((visit) => [visit.original, visit]));
    // `find` would make a closure for each object.
    for (let at = 0; at < visits.length; at++) if (visits[at]!.original === original) return visits[at];
    return undefined;
  }

  /** The plan for an object that `knownPlan` has refused. */
  #planForUnknown(original: object, problem: string): CopyPlan {
    if (this.#unknown === 'share') return { create: () => original };
    const plan = this.#unknown === 'copy' ? choosePlan(Object.getPrototypeOf(original), true) : problem;
    return typeof plan === 'string' ? this.refuse(plan) : plan;
  }

  #copyOf(original: object, key: PropertyKey | undefined): object {
    const parent = this.#current;
    const seen = this.#find(original);
    if (seen?.copy) {
      // It may be waiting on an outer list, while a copier needs it now.
      if (seen.plan) this.#unfilled.push(seen);
      return seen.copy;
    }
    const visit: Visit = (this.#current = { original, parent, key, copy: undefined, plan: undefined });
    if (seen) {
      const problem = 'it leads back to a copier that is running. Call remember(copy) there first.';
      throw cannotClone('Cycle', visit, problem);
    }
    if (this.#index) this.#index.set(original, visit);
    else this.#visits.push(visit);
    let plan = knownPlan(original);
    if (typeof plan === 'string') plan = this.#planForUnknown(original, plan);
    const copy = (visit.copy = plan.create(original, this));
    if (plan.fill) {
      visit.plan = plan;
      this.#unfilled.push(visit);
    }
    this.#current = parent;
    return copy;
  }
}

/** Copies `value`, which errors say is at `place`. */
export function cloneAt<V>(place: Place, value: V, unknown?: Unknown): V {
  const first = new Walk(place, unknown);
  const copy = first.finished(value);
  if (!first.closures?.findStray()) return copy;
  // The closure may only have been met before its object. A second walk creates every object before it fills any.
  const second = new Walk(place, unknown);
  const secondCopy = second.finished(value, first);
  const stray = second.closures?.findStray();
  if (stray) throw cannotClone('NotCloneable', stray, STRAY_CLOSURE);
  return secondCopy;
}
