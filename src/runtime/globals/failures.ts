import { DynkitError } from '../errors.js';
import type { Site } from './format.js';
import { GlobalError } from './global-error.js';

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
