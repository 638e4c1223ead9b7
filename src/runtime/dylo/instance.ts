import { hasMethod } from '../objects.js';
import { DyloError } from './error.js';
import { linkClasses } from './link.js';

/** What a generated consumer says about its implementation. */
export interface ModuleDescriptionV1 {
  /** The implementation's package name. */
  readonly name: string;
  /** The methods that `ModImpl` must have. */
  readonly methods: readonly string[];
  /** The consumer's copies of classes, each with the names that lead to the original from the entry's exports. */
  readonly classes: readonly (readonly [copy: unknown, ...path: string[]])[];
}

/** What a consumer of format 1 hands to the loader. Published consumers meet later loaders: never change it. */
export interface ConsumerV1 extends ModuleDescriptionV1 {
  /** The consumer's own folder. */
  readonly directory: string;
  /** The name of the implementation's folder in its workspace. */
  readonly folder: string;
  readonly fingerprint: string;
}

export interface ModuleHandleV1 {
  load(): Promise<unknown>;
  loadSync(): unknown;
}

type Exports = Readonly<Record<string, unknown>> | undefined;

export function interfaceMismatch(name: string, reason: string): DyloError {
  return new DyloError(
    'InterfaceMismatch',
    `${name} does not match its consumer package: ${reason}.\n` +
      `Run \`dynkit dylo gen --mod ${name}\` and build ${name}, or install matching versions of both.`,
  );
}

/** Constructs `ModImpl` from the implementation's exports, and links the copied classes. */
export function instantiate({ name, methods, classes }: ModuleDescriptionV1, namespace: unknown): object {
  const loaded = namespace as Exports;
  // Importing CommonJS puts the exports under `default`.
  const exports = loaded?.ModImpl ? loaded : (loaded?.default as Exports);
  const ModImpl = exports?.ModImpl;
  if (typeof ModImpl !== 'function') throw interfaceMismatch(name, 'it exports no class ModImpl');
  for (const [copy, ...path] of classes) {
    linkClasses(
      copy,
      path.reduce((owner, key) => owner?.[key] as Exports, exports),
    );
  }
  const instance = new (ModImpl as new () => object)();
  const missing = methods.filter((method) => !hasMethod(instance, method));
  if (missing.length > 0) throw interfaceMismatch(name, `ModImpl lacks ${missing.join(', ')}`);
  return instance;
}
