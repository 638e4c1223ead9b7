// The objects through which a host's hooks are called: `all`, `first` and their like.
import { invalidArgument } from '../../errors.js';
import type { Create } from '../store.js';
import type { HostSpec, Way } from './spec.js';

export type Callers = Record<string, Record<PropertyKey, Create>>;

/** Those objects, one of which is the `this` of a call that was given none. */
const holders = /* @__PURE__ */ new WeakSet<object>();

/** For a hook that takes its caller's `this`, which goes on before the arguments. */
function passingThis({ name, hooks }: HostSpec, way: Way, caller: Create): Create {
  const key = String(hooks[way.hook]!.key);
  const refuse = (): never =>
    invalidArgument(
      `${name}: ${key} declares a this, which its caller must give. Write ${key}.call(context, …).`,
    );
  return function (this: object, ...args) {
    if (!holders.has(this)) return caller(this, ...args);
    return way.isAsync ? (async () => refuse())() : refuse();
  };
}

export function callersOf(spec: HostSpec, callerOf: (way: Way) => Create): Callers {
  function entryOf(way: Way): [PropertyKey, Create] {
    const { key, takesThis } = spec.hooks[way.hook]!;
    return [key, takesThis ? passingThis(spec, way, callerOf(way)) : callerOf(way)];
  }
  function byHook(some: readonly Way[]): Callers[string] {
    const holder = Object.fromEntries(some.map(entryOf));
    holders.add(holder);
    return holder;
  }
  return Object.fromEntries(Object.entries(spec.ways).map(([name, some]) => [name, byHook(some)]));
}
