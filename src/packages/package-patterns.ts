import path from 'node:path';
import picomatch from 'picomatch';
import { packageOf, presentDependencies, runsNothing } from './package.js';

export const isExclusion = (pattern: string): boolean => pattern.startsWith('!') && !pattern.startsWith('!(');

export function matchNames(names: readonly string[], patterns: readonly string[]): string[] {
  const ignore = patterns.filter(isExclusion).map((pattern) => pattern.slice(1));
  const isMatch = picomatch(
    patterns.filter((pattern) => !isExclusion(pattern)),
    { ignore },
  );
  return names.filter((name) => isMatch(name));
}

/** The sorted dependencies that match and hold code, of the package that the files in `directory` belong to. */
export function matchPackages(directory: string, patterns: readonly string[]): string[] {
  const owner = packageOf(path.join(directory, 'package.json'));
  return matchNames(presentDependencies(owner), patterns).filter((name) => !runsNothing(owner.root, name));
}
