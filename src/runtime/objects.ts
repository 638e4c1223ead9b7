/** Whether `await` would wait for it. Promises of other realms and libraries count. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    ((typeof value === 'object' && value !== null) || typeof value === 'function') &&
    typeof (value as PromiseLike<unknown>).then === 'function'
  );
}

/** The keys that an object needs in order to implement an interface. */
export interface RequiredMembers {
  readonly methods: readonly PropertyKey[];
  readonly properties: readonly PropertyKey[];
}

/**
 * The name of the first required member that `object` lacks. Over thousands of classes, as plugins have,
 * `Reflect` is several times as fast as plain reads, which keep missing the engine's caches.
 */
export function missingMember({ methods, properties }: RequiredMembers, object: object): string | undefined {
  for (const key of methods) if (typeof Reflect.get(object, key) !== 'function') return String(key);
  for (const key of properties) if (!Reflect.has(object, key)) return String(key);
  return undefined;
}
