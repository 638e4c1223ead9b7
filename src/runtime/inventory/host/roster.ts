import { ignore } from '../dispose.js';
import type { Create } from '../store.js';
import { Traffic } from './call.js';
import { Hook, type HookOwner } from './hook.js';
import type { Instance } from './instance.js';
import type { Loop, Stretch, Way } from './spec.js';
import { methodsOf } from './timed.js';

/** A stretch takes this many arguments before its methods. */
const FIXED_ARGUMENTS = 6;

/** Hands the methods to the stretches that the build has written out, and any that are left to the loop. */
function writtenOut(
  chains: readonly (readonly Stretch[])[],
  hook: Hook,
  methods: readonly Create[],
  loop: Loop,
  general: Create,
): Create {
  const placesOf = (stretch: Stretch): number => stretch.length - FIXED_ARGUMENTS;
  function chain([stretch, ...others]: readonly Stretch[], offset: number): Create {
    if (!stretch) return (state, ...args) => loop(args, offset, state);
    const end = offset + placesOf(stretch);
    const resume = (at: any, result: unknown, state: unknown, ...args: unknown[]): unknown =>
      loop(args, offset + (at < 0 ? ~at : at), state, result, at < 0);
    const next = end < methods.length ? chain(others, end) : undefined;
    const own = Array.from({ length: end - offset }, (_, at) => methods[offset + at] ?? ignore);
    return stretch(hook, hook.traffic, offset, general, resume, next, ...own);
  }
  return chain(chains.find(([first]) => methods.length <= placesOf(first!)) ?? chains.at(-1)!, 0);
}

/** One set of plugins, which never changes. A call sees one roster from its start to its end. */
export class Roster {
  readonly traffic: Traffic;
  readonly hooks: readonly Hook[];
  /** The host's `plugins`. */
  readonly items: Instance['item'][];
  readonly #callers = new Map<Way, Create>();
  #byKey: Map<unknown, Instance> | undefined;

  constructor(
    owner: HookOwner,
    readonly plugins: readonly Instance[],
    /**
     * Takes the calls that come once the roster is stale. A roster without it serves only while plugins start or stop,
     * and leaves the written-out code alone, since the engine tunes that to the plugins that it has seen there.
     */
    private readonly forward?: (way: Way, args: unknown[]) => unknown,
  ) {
    this.traffic = new Traffic(owner.guard);
    this.traffic.isStale = !forward;
    this.hooks = owner.spec.hooks.map((hook, at) => new Hook(owner, this.traffic, hook, at, plugins));
    this.items = plugins.map(({ item }) => item);
  }

  get(key: unknown): Instance | undefined {
    if (this.plugins.length === 0) return undefined;
    return (this.#byKey ??= new Map(this.plugins.map((plugin) => [plugin.key, plugin]))).get(key);
  }

  /** Calls may overlap, and each has its own `this`, so each gets its own methods. */
  #loopWithThis(way: Way): Loop {
    const { owner, spec } = this.hooks[way.hook]!;
    return ([self, ...args]) => {
      const hook = new Hook(owner, this.traffic, spec, way.hook, this.plugins, self);
      return way.loop(hook, methodsOf(hook, way.hasNext))(args);
    };
  }

  /** The function that calls a hook in that way. */
  caller(way: Way): Create {
    const { traffic, forward } = this;
    if (!this.#callers.has(way)) {
      const hook = this.hooks[way.hook]!;
      const methods = methodsOf(hook, way.hasNext);
      const loop = hook.spec.takesThis ? this.#loopWithThis(way) : way.loop(hook, methods);
      const general: Create = (...args) => (forward && traffic.isStale ? forward(way, args) : loop(args));
      const chains = forward && way.chains;
      const caller = chains ? writtenOut(chains, hook, methods, loop, general) : general;
      // Counting a synchronous call would cost more than the call, so only the stack shows one.
      this.#callers.set(way, way.isAsync ? caller : traffic.guard.mark('hook', caller));
    }
    return this.#callers.get(way)!;
  }
}
