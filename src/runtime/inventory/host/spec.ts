import type { InventorySpec } from '../spec.js';
import type { Create } from '../store.js';

/** What generated code says about one hook. */
export interface HookSpec {
  readonly key: string | symbol;
  /** Whether a call gives a promise. */
  readonly isAsync?: boolean;
  /** Whether its results mean nothing. A function of any result can implement it. */
  readonly isVoid?: boolean;
  /** Whether its type admits a thenable that is no promise, such as a query builder, which `then` would run. */
  readonly admitsBuilders?: boolean;
  /** Whether its caller gives the `this`. Inside the host, that goes before the arguments. */
  readonly takesThis?: boolean;
  /** If it gives streams, this wraps the method of the plugin at `at`. */
  readonly watch?: (hook: any, method: Create, at: number) => Create;
  /** If a waterfall carries only primitives, what `typeof` may say of them. */
  readonly carries?: readonly string[];
}

/**
 * Makes a call. A synchronous one can also be taken up at the plugin `at`, with the call's `state`, and with the
 * `result` of that plugin if it has given or thrown one already.
 */
export type Loop = (
  args: unknown[],
  at?: number,
  state?: unknown,
  result?: unknown,
  hasThrown?: boolean,
) => unknown;

/** Makes a function with a call of its own for each of `methods`, which start at `offset` among the hook's. */
export type Stretch = (
  hook: object,
  traffic: object,
  offset: number,
  /** Takes a call that the first stretch cannot. */
  general: Create,
  /** Takes `at`, `result`, `state` and the arguments, and finishes the call in the loop. `~at` stands for a throw. */
  resume: Create,
  /** Takes `state` and the arguments, if there are more methods. */
  next: Create | undefined,
  ...methods: Create[]
) => Create;

/** One way to call one hook, as `expand/inventory/ways.ts` writes it. The runtime knows no way by name. */
export interface Way {
  /** The hook's position. */
  readonly hook: number;
  readonly isAsync?: boolean;
  /** Whether each method's last argument is `next`, whose time is not its own. */
  readonly hasNext?: boolean;
  readonly loop: (hook: object, methods: readonly Create[]) => Loop;
  /** Written-out calls, for ever more plugins. The stretches of a chain take over from each other. */
  readonly chains?: readonly (readonly Stretch[])[];
}

/** What generated code says about an inventory with `hooks: true`. */
export interface HostSpec extends InventorySpec {
  readonly key: string;
  readonly hooks: readonly HookSpec[];
  /** By the name that a host has it under, for each hook that can be called so. */
  readonly ways: Readonly<Record<string, readonly Way[]>>;
  /** Makes the class that `dynamic_proxy` would give for the interface. */
  readonly proxyClass: () => new (interceptors: unknown, target: unknown) => object;
}
