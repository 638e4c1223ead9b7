import { readFileSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { Problem } from '../../model/problem.js';
import { compareText, realPath } from '../../files/paths.js';
import { isFile } from '../entries.js';
import { type DyloManifest, manifestIn } from '../manifest.js';
import {
  declaredManagers,
  type PackageManager,
  packageManagerOf,
  PNPM_WORKSPACE,
  workspaceRootOf,
} from './root.js';

export interface WorkspacePackage {
  readonly name: string;
  readonly directory: string;
  readonly manifest: DyloManifest;
}

/** The globs that name its packages, and those that leave some out again. */
export interface Patterns {
  readonly included: readonly string[];
  readonly excluded: readonly string[];
}

export interface Workspace {
  readonly root: string;
  readonly manifest: DyloManifest;
  readonly manager: PackageManager;
  readonly patterns: Patterns;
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

/** For npm, a later pattern lifts an earlier exclusion that covers it. For pnpm, an exclusion always wins. */
function patternsOf(listed: readonly string[], manager: PackageManager): Patterns {
  const included: string[] = [];
  let excluded: string[] = [];
  for (const entry of listed) {
    const [, marks, written] = /^(!*)(.*)$/s.exec(entry)!;
    const pattern = written!.replaceAll('\\', '/').replace(/^\.?\/+|\/+$/g, '') || '.';
    if (marks!.length % 2 === 1) {
      excluded.push(pattern);
      continue;
    }
    included.push(pattern);
    if (manager !== 'pnpm') excluded = excluded.filter((exclusion) => !picomatch(exclusion)(pattern));
  }
  return { included, excluded };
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
  const manager = packageManagerOf(root);
  const patterns = patternsOf(listed, manager);
  const manifestsOf = (some: readonly string[]): string[] => some.map((pattern) => `${pattern}/package.json`);
  const files = globSync(manifestsOf(patterns.included), {
    cwd: root,
    ignore: ['**/node_modules/**', ...manifestsOf(patterns.excluded)],
    expandDirectories: false,
  });
  const members = files.sort(compareText).map((file) => {
    const directory = path.resolve(realPath(path.join(root, path.dirname(file))));
    const member = manifestIn(directory)!;
    return { name: typeof member.name === 'string' ? member.name : '', directory, manifest: member };
  });
  return { root, manifest, manager, patterns, members };
}

/** Whether the workspace's list takes in a folder, given from its root. */
export function isListed({ patterns: { included, excluded } }: Workspace, folder: string): boolean {
  return picomatch([...included], { ignore: [...excluded] })(folder);
}

/** The range by which one of the workspace's packages depends on another, which `name` may name. */
export function memberRange({ manager, root, members }: Workspace, name?: string): string {
  if (manager !== 'yarn') return manager === 'npm' ? '*' : 'workspace:*';
  const declared = declaredManagers(root).find((one) => one.name === 'yarn')?.version ?? '';
  if (isFile(path.join(root, '.yarnrc.yml')) || Number(/\d+/.exec(declared)?.[0]) > 1) return 'workspace:*';
  // Yarn 1 links a package only if its version is in the range, and no prerelease is in `*`.
  const version = members.find((member) => member.name === name)?.manifest.version;
  return version && /^[^+]*-/.test(version) ? `>=${version}` : '*';
}
