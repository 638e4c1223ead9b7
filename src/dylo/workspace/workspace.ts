import { readFileSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { Problem } from '../../model/problem.js';
import { compareText, realPath } from '../../project/paths.js';
import { isFile } from '../entries.js';
import { type DyloManifest, manifestIn } from '../manifest.js';
import { type PackageManager, packageManagerOf, PNPM_WORKSPACE, workspaceRootOf } from './root.js';

export interface WorkspacePackage {
  readonly name: string;
  readonly directory: string;
  readonly manifest: DyloManifest;
}

export interface Workspace {
  readonly root: string;
  readonly manifest: DyloManifest;
  readonly manager: PackageManager;
  /** The globs that name its packages. */
  readonly patterns: readonly string[];
  readonly members: readonly WorkspacePackage[];
}

function listedPackages(root: string, { workspaces }: DyloManifest): unknown {
  const file = path.join(root, PNPM_WORKSPACE);
  if (!isFile(file)) return (workspaces as { packages?: unknown }).packages ?? workspaces;
  try {
    return (parse(readFileSync(file, 'utf8')) as { packages?: unknown } | null)?.packages ?? [];
  } catch (error) {
    throw new Problem(`${file} is not valid YAML: ${(error as Error).message}`, 'Correct the file.');
  }
}

export function readWorkspace(from: string): Workspace {
  const root = workspaceRootOf(from);
  if (!root) {
    throw new Problem(
      `${from} is not in a workspace.`,
      `List your packages under "workspaces" in the root package.json, or in ${PNPM_WORKSPACE}.`,
    );
  }
  const manifest = manifestIn(root) ?? {};
  const listed = listedPackages(root, manifest);
  if (!Array.isArray(listed) || !listed.every((pattern) => typeof pattern === 'string')) {
    throw new Problem(
      `The packages of the workspace in ${root} are not a list of globs.`,
      'Write, say, ["packages/*"].',
    );
  }
  const patterns = listed.map((pattern) => pattern.replace(/^(!?)\.\//, '$1').replace(/\/+$/, ''));
  const files = globSync(
    patterns.map((pattern) => `${pattern}/package.json`),
    { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false },
  );
  const members = files.sort(compareText).map((file) => {
    const directory = path.resolve(realPath(path.join(root, path.dirname(file))));
    const member = manifestIn(directory)!;
    return { name: typeof member.name === 'string' ? member.name : '', directory, manifest: member };
  });
  return { root, manifest, manager: packageManagerOf(root), patterns, members };
}

/** The range by which one of the workspace's packages depends on another. */
export function memberRange({ manager, root }: Workspace): string {
  const isModernYarn =
    manager === 'yarn' &&
    (isFile(path.join(root, '.yarnrc.yml')) || /^yarn@(?!1\.)/.test(manifestIn(root)?.packageManager ?? ''));
  return manager === 'pnpm' || isModernYarn ? 'workspace:*' : '*';
}
