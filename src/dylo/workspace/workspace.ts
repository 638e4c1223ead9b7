import { readFileSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { parse } from 'yaml';
import { Problem } from '../../model/problem.js';
import { compareText, realPath } from '../../files/paths.js';
import { isFile } from '../entries.js';
import { type DyloManifest, manifestIn } from '../manifest.js';
import { type PackageManager, packageManagerOf } from './manager.js';
import { PNPM_WORKSPACE, workspaceRootOf } from './root.js';

export interface WorkspacePackage {
  readonly name: string;
  readonly directory: string;
  readonly manifest: DyloManifest;
}

export interface Workspace {
  readonly root: string;
  readonly manifest: DyloManifest;
  readonly manager: PackageManager;
  readonly members: readonly WorkspacePackage[];
  /** Whether its list of packages takes in a folder, given from its root. */
  readonly lists: (folder: string) => boolean;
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
function patternsOf(
  listed: readonly string[],
  manager: PackageManager,
): [included: string[], excluded: string[]] {
  const included: string[] = [];
  let excluded: string[] = [];
  for (const entry of listed) {
    const [, marks, written] = /^(!*)(.*)$/s.exec(entry)!;
    const pattern = written!.replaceAll('\\', '/').replace(/^\.?\/+|\/+$/g, '') || '.';
    const isExclusion = marks!.length % 2 === 1;
    if (!isExclusion && manager.name !== 'pnpm')
      excluded = excluded.filter((one) => !picomatch(one)(pattern));
    (isExclusion ? excluded : included).push(pattern);
  }
  return [included, excluded];
}

export async function readWorkspace(from: string): Promise<Workspace> {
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
  const manager = await packageManagerOf(root);
  const [included, excluded] = patternsOf(listed, manager);
  const manifestsOf = (some: readonly string[]): string[] => some.map((pattern) => `${pattern}/package.json`);
  const files = globSync(manifestsOf(included), {
    cwd: root,
    ignore: ['**/node_modules/**', ...manifestsOf(excluded)],
    expandDirectories: false,
  });
  const members = files.sort(compareText).map((file) => {
    const directory = path.resolve(realPath(path.join(root, path.dirname(file))));
    const member = manifestIn(directory)!;
    return { name: typeof member.name === 'string' ? member.name : '', directory, manifest: member };
  });
  return { root, manifest, manager, members, lists: picomatch(included, { ignore: excluded }) };
}

/** The range by which one of the workspace's packages depends on another, which `name` may name. */
export function memberRange({ manager, members }: Workspace, name?: string): string {
  if (manager.hasProtocol) return 'workspace:*';
  // Yarn 1 links a package only if its version is in the range, and no prerelease is in `*`.
  const version = members.find((member) => member.name === name)?.manifest.version;
  return manager.name === 'yarn' && version && /^[^+]*-/.test(version) ? `>=${version}` : '*';
}
