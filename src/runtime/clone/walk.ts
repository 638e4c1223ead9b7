import type { Path } from '../types.js';
import { choosePlan, OWN_COPIER } from './choose-plan.js';
import { CLONE, type Copier, registry } from './copiers.js';
import { cannotClone, type CloneError } from './error.js';
import type { Context, CopyPlan } from './plan.js';
import { CAPTURES, type Child, type Rebind } from './protocol.js';

export type Unknown = 'copy' | 'share';

/** Where a part of a larger value stands. */
export interface Origin {
  readonly subject: string;
  readonly path: Path;
}

/** Names the value in errors, or finds out where it stands. */
export type Subject = string | (() => Origin);

/** One object of the graph. */
interface Visit {
  readonly original: object;
  readonly parent: Visit | undefined;
  readonly key: PropertyKey | undefined;
  copy: object | undefined;
  /** Set while the copy waits to be filled. */
  plan: CopyPlan | undefined;
}

/** Up to this many objects, searching a list is faster than hashing. */
const FEW = 24;
/** Copiers call each other, so they alone use the stack. */
const MAX_NESTED_COPIERS = 500;
const REMEDY = 'Use @clone_dyn, [CLONE] or registerClone on the class, or /** @shared */ on the field.';
const STRAY_CLOSURE =
  'this closure uses the original, and so would the copy. Make it an arrow-function field, or mark its field /** @shared */.';
/** How engines say that an object is not what its prototype makes it seem. */
const WRONG_RECEIVER =
  /private|receiver|incompatible|is not an? |called on non-|illegal invocation|must be of type/i;

let plans: WeakMap<object, CopyPlan>;
/** The two commonest of `plans`, which are then found without hashing. */
let literalPlan: CopyPlan | undefined;
let arrayPlan: CopyPlan | undefined;
let revision: number | undefined;

function forgetPlans(): void {
  plans = new WeakMap();
  literalPlan = arrayPlan = undefined;
  revision = registry.revision;
}

function knownPlan(prototype: object): CopyPlan | undefined {
  if (prototype === Object.prototype) return (literalPlan ??= plans.get(prototype));
  if (prototype === Array.prototype) return (arrayPlan ??= plans.get(prototype));
  return plans.get(prototype);
}

/** One pass over a graph. Copies are created when first met, and filled from a work list. */
export class Walk implements Context {
  /** Objects whose closures were met, and shared, before they were. A second pass must start with them. */
  lateOwners: object[] | undefined;
  readonly #visits: Visit[] = [];
  #index: Map<object, Visit> | undefined;
  #closures: Map<unknown, unknown> | undefined;
  /** The labelled closures that were met, each at its first place. */
  #labelled: Visit[] | undefined;
  #unfilled: Visit[] = [];
  #current: Visit | undefined;
  #depth = 0;
  /** Kept, because a copier that catches it would leave half-filled copies in the graph. */
  #failure: { error: unknown } | undefined;
  readonly #unknown: Unknown | undefined;
  readonly #subject: Subject;

  constructor(unknown: Unknown | undefined, subject: Subject) {
    this.#unknown = unknown;
    this.#subject = subject;
    if (revision !== registry.revision) forgetPlans();
  }

  readonly child: Child = (value: any, key) =>
    typeof value === 'object'
      ? value && this.#copyOf(value, key)
      : typeof value === 'function'
        ? this.#closureFor(value, key)
        : value;

  readonly rebind: Rebind = (ours, theirs) => {
    if (ours === theirs || typeof ours !== 'function') return;
    this.#closures ??= new Map();
    if (this.#closures.get(ours) === ours) (this.lateOwners ??= []).push(this.#current!.original);
    this.#closures.set(ours, theirs);
  };

  /** The copy of `value`, with all that it leads to filled. */
  finished<V>(value: V, first?: readonly object[]): V {
    const outer = this.#unfilled;
    const current = this.#current;
    const unfilled: Visit[] = (this.#unfilled = []);
    this.#depth++;
    try {
      if (first) for (const owner of first) this.child(owner);
      const copy = this.child(value);
      for (let visit; (visit = unfilled.pop());) {
        const { plan } = visit;
        visit.plan = undefined;
        this.#current = visit;
        plan?.fill!(visit.original, visit.copy, this.child);
      }
      if (this.#labelled && this.#depth === 1 && !this.lateOwners) this.#refuseStrayClosures(this.#labelled);
      if (!this.#failure) return copy;
    } catch (error) {
      this.#failure ??= { error: this.#explained(error) };
    } finally {
      this.#depth--;
      this.#unfilled = outer;
      this.#current = current;
    }
    throw this.#failure.error;
  }

  delegate(copier: Copier, original: object): object {
    const visit = this.#current!;
    if (this.#depth > MAX_NESTED_COPIERS)
      this.#fail('NotCloneable', `copiers nest over ${MAX_NESTED_COPIERS} deep. Use @clone_dyn, or a loop.`);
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
      this.#fail('NotCloneable', 'its copier must return the copy, the same that it remembers.');
    return copy;
  }

  refuse(problem: string): never {
    const outcome = this.#current!.parent
      ? 'would leave that object, and its state, shared with the original'
      : 'would return the original itself';
    this.#fail('NotCloneable', `${problem} ${REMEDY} { unknown: 'share' } ${outcome}.`);
  }

  /** An ES `Proxy` shows its target's prototype, but not the private state that goes with it. */
  #explained(error: any): unknown {
    if (error?.name !== 'TypeError' || !WRONG_RECEIVER.test(error.message)) return error;
    const problem =
      'its inner state cannot be read, as happens behind a Proxy. Clone the object behind it, or a plain snapshot.';
    return Object.assign(this.#error('NotCloneable', problem), { cause: error });
  }

  #fail(kind: CloneError['kind'], problem: string): never {
    throw this.#error(kind, problem);
  }

  #error(kind: CloneError['kind'], problem: string): CloneError {
    const path = [];
    for (let visit = this.#current; visit; visit = visit.parent)
      if (visit.key !== undefined) path.push(typeof visit.key === 'symbol' ? String(visit.key) : visit.key);
    const origin = typeof this.#subject === 'string' ? { subject: this.#subject, path: [] } : this.#subject();
    return cannotClone(kind, origin.subject, [...origin.path, ...path.reverse()], problem);
  }

  #closureFor(closure: object, key: PropertyKey | undefined): unknown {
    this.#closures ??= new Map();
    if (this.#closures.has(closure)) return this.#closures.get(closure);
    this.#closures.set(closure, closure);
    if (CAPTURES in closure)
      (this.#labelled ??= []).push({
        original: closure,
        parent: this.#current,
        key,
        copy: closure,
        plan: undefined,
      });
    return closure;
  }

  /** A closure that the copy shares with the original must not use anything that was copied. */
  #refuseStrayClosures(closures: readonly Visit[]): void {
    for (const visit of closures) {
      // The set grows as it is read, since a closure may use another.
      const used = new Set<any>([visit.original]);
      for (const value of used) {
        this.#current = visit;
        if (!Object.is(this.#closures!.get(value) ?? this.#find(value)?.copy ?? value, value))
          this.#fail('NotCloneable', STRAY_CLOSURE);
        if (typeof value === 'function') for (const captured of value[CAPTURES]?.() ?? []) used.add(captured);
      }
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

  #planFor(original: object): CopyPlan {
    if (Object.hasOwn(original, CLONE) && (original as any)[CLONE]) return OWN_COPIER;
    const prototype = Object.getPrototypeOf(original);
    // `Walk` stands in for the null prototype.
    let plan: CopyPlan | string | undefined = knownPlan(prototype ?? Walk);
    if (plan) return plan;
    plan = choosePlan(prototype);
    if (typeof plan !== 'string') plans.set(prototype ?? Walk, plan);
    else if (this.#unknown === 'share') return { create: () => original };
    else if (this.#unknown === 'copy') plan = choosePlan(prototype, true);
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
    if (seen)
      this.#fail('Cycle', 'it leads back to a copier that is running. Call remember(copy) there first.');
    if (this.#index) this.#index.set(original, visit);
    else this.#visits.push(visit);
    const plan = this.#planFor(original);
    const copy = (visit.copy = plan.create(original, this));
    if (plan.fill) {
      visit.plan = plan;
      this.#unfilled.push(visit);
    }
    this.#current = parent;
    return copy;
  }
}
