import type { Plugin } from '../collect.js';
import type { InventorySpec } from '../spec.js';
import type { Create, Entry, Metadata } from '../store.js';
import type { StartOptions } from './types.js';

/** What generated code may ask of a hook. */
export interface HookControl {
  /** Throws if the host is disposed. */
  checkOpen(): void;
  /** The error for what the method at `index` threw. */
  failed(index: number, cause: unknown): Error;
}

/**
 * Makes a synchronous waterfall that has a call of its own for each method. Its parameters say how many methods
 * it takes. It passes each result through `unlessPromise`, and hands a call with an unusual number of arguments to `loop`.
 */
export type UnrolledWaterfall = (
  hook: HookControl,
  unlessPromise: (result: object) => unknown,
  loop: Create,
  ...methods: Create[]
) => Create;

export interface HookSpec {
  readonly key: string | symbol;
  /** Whether its type may be a promise. */
  readonly isAsync?: boolean;
  /** Whether its results mean nothing. A function of any result can implement it. */
  readonly isVoid?: boolean;
  readonly waterfall?: UnrolledWaterfall;
}

/** What generated code says about an inventory with `hooks: true`. */
export interface HostSpec extends InventorySpec {
  readonly key: string;
  readonly hooks: readonly HookSpec[];
  /** Makes the class that `dynamic_proxy` would give for the interface. */
  readonly proxyClass: () => new (interceptors: unknown, target: unknown) => object;
}

export type Options = StartOptions<unknown, Metadata, unknown[]>;

/** A plugin that has started. */
export interface Running {
  readonly entry: Entry;
  readonly handle: unknown;
  readonly record: Plugin;
  /** Its bound function for each of the spec's hooks, if it has one. */
  readonly methods: readonly (Create | undefined)[];
}
