import { DynkitError, nameErrorClass } from '../errors.js';
import type { Site } from './format.js';

/** A shared global cannot be declared or reached. */
export class GlobalError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'GlobalError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: 'NoExporter' | 'DuplicateKey' | 'NotShared' | 'Full';
}

/** Two copies of a package disagree, and so must not share state. */
export class CompatibilityError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'CompatibilityError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind: 'Incompatible';
  /** `undefined` stands for a key that a copy does not declare. */
  declare readonly differences: readonly { key: string; owner: unknown; other: unknown }[];
}

export function globalError(kind: GlobalError['kind'], site: Site, text: string): GlobalError {
  return new GlobalError(kind, `The global "${site.key}" of ${site.package}@${site.version} ${text}.`);
}

export function noExporter(site: Site): GlobalError {
  return globalError('NoExporter', site, "has no owner. Load a copy built with globals: 'export' first");
}

export function alreadyOwned(site: Site, owner: string): GlobalError {
  return globalError(
    'DuplicateKey',
    site,
    `is already exported or used by ${owner}. Build only one copy with globals: 'export', and load it first`,
  );
}

export function invalidValue(name: string, expected: string): DynkitError {
  return new DynkitError('InvalidValue', `"${name}" takes ${expected}.`);
}
