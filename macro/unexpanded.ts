import { DynkitError } from '../src/runtime/errors.js';

export interface Options {
  /** Prints the expansion at build time. */
  debug?: boolean;
}

export function unexpanded(macro: string): never {
  throw new DynkitError(
    'NotExpanded',
    `${macro} is a macro, and this file was not compiled with it. Add one of these to your Babel configuration:\n\n` +
      `  { "plugins": ["dynkit/babel"] }\n  { "plugins": ["babel-plugin-macros"] }\n\n` +
      `Then import the macro straight from 'dynkit/macro' in each file that uses it.`,
  );
}
