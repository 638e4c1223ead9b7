import type { Manifest } from './package.js';

export const LIGHT_RUNTIME = 'dynkit-runtime';

/** The package from which generated code in this one gets the runtime. */
export function runtimePackageOf({ dependencies }: Manifest): string {
  return dependencies?.[LIGHT_RUNTIME] === undefined ? 'dynkit' : LIGHT_RUNTIME;
}
