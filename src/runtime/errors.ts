const BRAND = Symbol.for('dynkit.error');

interface Branded {
  [BRAND]?: string;
}

/**
 * Names an error class. Copies of dynkit know each other's errors by that name, which minifiers leave alone. A class
 * calls this in a static field, and not in a statement of its own, so that a bundler can drop the two together.
 */
export function nameErrorClass({ prototype }: { prototype: Error }, name: string): string {
  for (const key of ['name', BRAND])
    Object.defineProperty(prototype, key, { value: name, writable: true, configurable: true });
  return name;
}

/** The base of every error that dynkit throws at run time. */
export class DynkitError extends Error {
  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: string;

  constructor(kind: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.kind = kind;
  }
}

nameErrorClass(DynkitError, 'DynkitError');

Object.defineProperty(DynkitError, Symbol.hasInstance, {
  value(this: { prototype: Branded }, value: Branded | null | undefined): boolean {
    const { prototype } = this;
    // A user's own subclass has no brand of its own.
    if (!Object.hasOwn(prototype, BRAND)) return Object.prototype.isPrototypeOf.call(prototype, value!);
    return this === DynkitError ? !!value?.[BRAND] : value?.[BRAND] === prototype[BRAND];
  },
});

export function invalidArgument(message: string): never {
  throw new DynkitError('InvalidArgument', message);
}
