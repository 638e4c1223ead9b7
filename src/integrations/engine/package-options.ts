import path from 'node:path';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { packageOf } from '../../packages/package.js';

/** For an entry that is only named, and so can be given nothing: the key `dynkit` in the file's package.json. */
export function optionsInPackageOf(file: string): PluginOptions {
  const { manifest, manifestFile = '' } = packageOf(path.resolve(file));
  const { dynkit } = manifest as { dynkit?: unknown };
  return checkPluginOptions(dynkit, `The options under "dynkit" in ${path.relative('.', manifestFile)}`);
}
