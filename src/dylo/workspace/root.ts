import { existsSync } from 'node:fs';
import path from 'node:path';
import { ancestors } from '../../files/paths.js';
import { manifestIn } from '../manifest.js';

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

/** The nearest folder, from `directory` up, that lists workspace packages. What is installed belongs to none. */
export function workspaceRootOf(directory: string): string | undefined {
  for (const candidate of ancestors(directory)) {
    if (path.basename(candidate) === 'node_modules' || candidate.endsWith('.zip')) break;
    if (existsSync(path.join(candidate, PNPM_WORKSPACE))) return candidate;
    const workspaces = manifestIn(candidate)?.workspaces;
    // Yarn 1 lets a member package hold `workspaces: { nohoist }`.
    if (Array.isArray(workspaces) || (workspaces as { packages?: unknown })?.packages) return candidate;
  }
  return undefined;
}
