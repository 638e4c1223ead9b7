// Reads a plugin's hooks. That happens when it starts, and again at each update.
import { createFailed } from '../error.js';
import type { Made } from '../startup.js';
import type { Create } from '../store.js';
import type { HostSpec, Instance, Method } from './spec.js';

/** A method that is the same as `earlier` keeps its bound function, to which the engine has tuned the calls. */
export function readMethods(
  spec: HostSpec,
  { entry, handle }: Made,
  earlier?: Instance['methods'],
): Instance['methods'] {
  try {
    return spec.hooks.map(({ key }, at): Method | undefined => {
      const own: unknown = Reflect.get(handle as object, key);
      // A hook may be called `toString`, which every object inherits.
      if (typeof own !== 'function' || own === Reflect.get(Object.prototype, key)) return undefined;
      return earlier?.[at]?.own === own ? earlier[at] : { own, bound: (own as Create).bind(handle) };
    });
  } catch (cause) {
    throw createFailed(spec, entry, cause);
  }
}

/** `methods`, each called through the instance's interceptors. */
export function intercepted(
  spec: HostSpec,
  { handle, interceptors }: Instance,
  methods: Instance['methods'],
): Instance['methods'] {
  if (!interceptors?.length) return methods;
  const proxy = new (spec.proxyClass())(interceptors, handle);
  return methods.map((method, at) => {
    const wrapped = method && (Reflect.get(proxy, spec.hooks[at]!.key) as Create);
    return wrapped && { own: method.own, bound: wrapped.bind(proxy) };
  });
}
