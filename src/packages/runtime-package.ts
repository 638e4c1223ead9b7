import type { Manifest } from './package.js';

export const LIGHT_RUNTIME = 'dynkit-runtime';

export const { version: DYNKIT_VERSION } = require('../../../package.json') as { version: string };

/** Such as `0.2`. Compiled code runs with every runtime of its own minor version, and with no other. */
export const MINOR_VERSION = DYNKIT_VERSION.split('.', 2).join('.');

/**
 * Where the runtime exports its helpers. A runtime of another version refuses this entry. Node and bundlers
 * word some of those refusals themselves, and quote only the name, so the name gives the remedy.
 */
export const HELPER_ENTRY = `internal/${MINOR_VERSION}-or-rebuild`;

/** The package from which generated code in this one gets the runtime. */
export function runtimePackageOf({ dependencies }: Manifest): string {
  return dependencies?.[LIGHT_RUNTIME] === undefined ? 'dynkit' : LIGHT_RUNTIME;
}

export function helperModuleOf(manifest: Manifest): string {
  return `${runtimePackageOf(manifest)}/${HELPER_ENTRY}`;
}
