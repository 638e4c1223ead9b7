import { existsSync } from 'node:fs';
import path from 'node:path';
import { ancestors } from '../../files/paths.js';
import { manifestIn } from '../manifest.js';

export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

/** Each package manager, with the files that show it to be in use. */
const SIGNS = {
  pnpm: [PNPM_WORKSPACE, 'pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
  npm: ['package-lock.json'],
};

export type PackageManager = keyof typeof SIGNS;

function isManager(name: string | undefined): name is PackageManager {
  return Object.hasOwn(SIGNS, name ?? '');
}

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

/** The package managers that a package.json allows, each with any version or range that it gives. */
export function declaredManagers(root: string): { name: PackageManager; version: string | undefined }[] {
  const { packageManager, devEngines } = manifestIn(root) ?? {};
  const [pinned, pinnedVersion] = typeof packageManager === 'string' ? packageManager.split('@') : [];
  const engines = isManager(pinned)
    ? [{ name: pinned, version: pinnedVersion }]
    : // Bun is a runtime too, and npm refuses a project that asks for it as one.
      [devEngines?.packageManager ?? [devEngines?.runtime ?? []].flat().slice(0, 1)].flat();
  return engines.flatMap((engine) =>
    isManager(engine?.name) ? { name: engine.name, version: engine.version } : [],
  );
}

export function packageManagerOf(root: string): PackageManager {
  const declared = declaredManagers(root).map(({ name }) => name);
  const candidates = declared.length > 0 ? declared : (Object.keys(SIGNS) as PackageManager[]);
  const isInUse = (name: PackageManager): boolean =>
    SIGNS[name].some((file) => existsSync(path.join(root, file)));
  return candidates.find(isInUse) ?? declared[0] ?? 'npm';
}
