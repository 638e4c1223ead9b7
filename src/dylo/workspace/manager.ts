import path from 'node:path';
import { isFile } from '../entries.js';
import { manifestIn } from '../manifest.js';
import { PNPM_WORKSPACE } from './root.js';

/** A lock file of another tool, such as the one that Deno leaves in an npm project, says nothing of the workspace. */
const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'] as const;

export interface PackageManager {
  readonly name: (typeof MANAGERS)[number];
  /** Whether it links a workspace's packages by `workspace:*`, which npm and Yarn 1 do not know. */
  readonly hasProtocol: boolean;
}

export async function packageManagerOf(root: string): Promise<PackageManager> {
  const { detect } = await import('package-manager-detector/detect');
  const manifest = manifestIn(root) ?? {};
  const found = await detect({ cwd: root, stopDir: root, packageJsonParser: () => manifest });
  // The library reads neither a list in `devEngines`, nor Bun as its runtime. npm refuses to work under either.
  const [engine] = [manifest.devEngines?.packageManager ?? manifest.devEngines?.runtime ?? []].flat();
  const signs = [found?.name, isFile(path.join(root, PNPM_WORKSPACE)) && 'pnpm', engine?.name];
  const [name = 'npm'] = signs.flatMap((sign) => MANAGERS.filter((manager) => manager === sign));
  const isModernYarn = found?.agent === 'yarn@berry' || isFile(path.join(root, '.yarnrc.yml'));
  return { name, hasProtocol: name === 'yarn' ? isModernYarn : name !== 'npm' };
}
