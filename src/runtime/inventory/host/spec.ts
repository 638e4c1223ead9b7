import type { Made } from '../startup.js';
import type { InventorySpec } from '../spec.js';
import type { Create, Metadata } from '../store.js';

/** Finishes a call in the runtime's loop, from what the stretch's method at `at` threw or gave. */
export type Handover = (
  at: number,
  outcome: unknown,
  state: unknown,
  from: number,
  ...args: unknown[]
) => unknown;

/**
 * Makes a function with a call of its own for each of `methods`, which start at `offset` among the hook's. That
 * function takes the hook's arguments and the call's state, and hands both to `next` if there are more methods.
 */
export type Stretch = (
  discard: (at: number, result: unknown) => void,
  recover: Handover,
  takeOver: Handover,
  next: Create | undefined,
  offset: number,
  ...methods: Create[]
) => Create;

/** Makes the function that users call. It hands a call that `stretch` cannot take to `loop`. */
export type Entrance = (
  traffic: { readonly isStale: boolean },
  stretch: Create,
  loop: Create,
  noResults: readonly never[],
) => Create;

/** One way to call one hook. The stretches differ only in their number of places. */
export type WrittenOut = readonly [Entrance, ...Stretch[]];

/** What generated code says about one hook. */
export interface HookSpec {
  readonly key: string | symbol;
  /** Whether a call gives a promise. */
  readonly isAsync?: boolean;
  /** Whether its results mean nothing. A function of any result can implement it. */
  readonly isVoid?: boolean;
  /** Whether its type admits a thenable that is no promise, such as a query builder, which `then` would run. */
  readonly admitsBuilders?: boolean;
  /** Whether its first parameter admits `null`. */
  readonly takesNull?: boolean;
  /** If a waterfall carries only primitives, what `typeof` may say of them. */
  readonly carries?: readonly string[];
  /** The ways to call it that the build has written out, by name. */
  readonly written?: Readonly<Record<string, WrittenOut | undefined>>;
}

/** What generated code says about an inventory with `hooks: true`. */
export interface HostSpec extends InventorySpec {
  readonly key: string;
  readonly hooks: readonly HookSpec[];
  /** Makes the class that `dynamic_proxy` would give for the interface. */
  readonly proxyClass: () => new (interceptors: unknown, target: unknown) => object;
}

/** One of a plugin's hooks: the function that the plugin has, and what a call runs. */
export interface Method {
  readonly own: unknown;
  readonly bound: Create;
}

/** The plugins that a plugin's own `host` reaches. Without them, it reaches whatever the host runs. */
export interface Seat {
  among: readonly Instance[] | undefined;
}

/** A plugin that has started. */
export interface Instance extends Made {
  /** Its item in `plugins`. */
  readonly record: Metadata & { handle: unknown };
  /** Counts the host's instances in the order in which they were made. */
  readonly serial: number;
  /** The settings that it was given, a copy of them as they were then, and its stand-in. An update compares these. */
  readonly settings: unknown;
  readonly settingsThen: unknown;
  readonly standIn: unknown;
  /** Present with `uses`. */
  readonly seat: Seat | undefined;
  interceptors: readonly unknown[] | undefined;
  /** For each of the spec's hooks. */
  methods: readonly (Method | undefined)[];
  /** The instances that it requires. The first update works them out. */
  required: readonly Instance[] | undefined;
}
