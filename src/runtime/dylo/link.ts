/** On a linked class: the copies of it, itself included. Every copy of dynkit reads this, hence the version. */
const TWINS = Symbol.for('dynkit.dylo.twins.v1');

interface Class {
  readonly name: string;
  readonly prototype: object;
  readonly [TWINS]?: Set<Class>;
}

function isClass(value: unknown): value is Class {
  return typeof value === 'function' && !!value.prototype;
}

function hasInstance(this: Class, value: object): boolean {
  // A subclass inherits this method, but not its base's twins.
  for (const { prototype } of Object.hasOwn(this, TWINS) ? this[TWINS]! : [this]) {
    if (Object.prototype.isPrototypeOf.call(prototype, value)) return true;
  }
  return false;
}

/** Makes `instanceof` either class accept instances of both, and the same for their bases. */
export function linkClasses(copy: unknown, original: unknown): void {
  if (copy === original || !isClass(copy) || !isClass(original)) return;
  const twins = new Set(
    [copy, original].flatMap((one) => (Object.hasOwn(one, TWINS) ? [...one[TWINS]!] : [one])),
  );
  for (const twin of twins) {
    Reflect.defineProperty(twin, TWINS, { value: twins, configurable: true });
    if (Reflect.get(twin, Symbol.hasInstance) === Function.prototype[Symbol.hasInstance]) {
      Reflect.defineProperty(twin, Symbol.hasInstance, { value: hasInstance, configurable: true });
    }
  }
  linkClasses(Object.getPrototypeOf(copy), Object.getPrototypeOf(original));
}
