import { Problem } from '../model/problem.js';
import { checkOptions, shown } from '../report/check-options.js';

/** The plugin's options. With babel-plugin-macros they stand under the key `dynkit`. */
export interface PluginOptions {
  /** Who owns shared globals: the first copy, this copy, another copy, or each its own. */
  readonly globals?: 'shared' | 'export' | 'import' | 'off';
  /** Whether `compatibility_check` compares copies of a package. The default is `true`. */
  readonly compatibilityChecks?: boolean;
  /** The extension of generated relative imports, where the guess is wrong. `'source'` keeps the file's own. */
  readonly importExtension?: 'source' | '' | '.js' | '.mjs' | '.cjs';
  /** What to do about code that builds, but probably does not do what was meant. The default is `'print'`. */
  readonly warnings?: 'print' | 'error' | 'off';
}

export const CHOICES: { [K in keyof PluginOptions]-?: readonly PluginOptions[K][] } = {
  globals: ['shared', 'export', 'import', 'off'],
  compatibilityChecks: [true, false],
  importExtension: ['source', '', '.js', '.mjs', '.cjs'],
  warnings: ['print', 'error', 'off'],
};

/** `subject` says where they were given. `false`, as from `isTest && { … }`, stands for none. */
export function checkPluginOptions(options: unknown, subject = "dynkit's options"): PluginOptions {
  if (options === undefined || options === false) return {};
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new Problem(
      `${subject} must be an object, not ${shown(options)}.`,
      'Write them like { "globals": "off" }, or leave them out.',
    );
  }
  const given = Object.entries(options)
    .filter(([name, value]) => value !== undefined || !Object.hasOwn(CHOICES, name))
    .map(([name, value]) => ({ name, value: () => value }));
  return checkOptions(given, CHOICES, 'plugin option') as PluginOptions;
}
