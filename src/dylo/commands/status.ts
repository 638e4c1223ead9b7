import path from 'node:path';
import { withSlashes } from '../../files/paths.js';
import type { Draft } from '../generate/generate.js';
import type { Workspace } from '../workspace/workspace.js';

export function shown({ root }: Workspace, directory: string): string {
  return withSlashes(path.relative(root, directory));
}

/** What is wrong with a consumer, if anything. */
export function faultOf({ exists, changed, isRecorded }: Draft): string | undefined {
  if (!exists) return 'not generated';
  if (changed.length > 0) return `out of date (${changed.join(', ')})`;
  return isRecorded ? undefined : "out of date (the fingerprint in the module's package.json)";
}
