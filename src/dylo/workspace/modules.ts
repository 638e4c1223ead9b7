import path from 'node:path';
import { Problem, problemsIn } from '../../model/problem.js';
import { ancestors, realPath } from '../../files/paths.js';
import { checkOptions } from '../../report/check-options.js';
import { declaredDependency } from '../manifest.js';
import type { WorkspacePackage, Workspace } from './workspace.js';

/** A workspace package named `mod-<name>`, and where its consumer goes. */
export interface Module extends WorkspacePackage {
  readonly consumerName: string;
  readonly consumerDirectory: string;
}

const MODULE_NAME = /^(@[^/]+\/)?mod-(.+)$/s;
const DYLO_OPTIONS = { entry: 'string', impl: 'names', fingerprint: 'string' } as const;
const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[a-z\d~][\w.~-]*$/i;

export function isPackageName(name: string): boolean {
  return PACKAGE_NAME.test(name) && name !== 'node_modules';
}

function requireWellFormed({ name, manifest: { dylo = {} } }: WorkspacePackage): void {
  try {
    if (Object(dylo) !== dylo || Array.isArray(dylo)) throw new Problem('It is not an object.', '');
    const given = Object.entries(dylo).map(([key, value]: [string, unknown]) => ({
      name: key,
      value: () => value,
    }));
    checkOptions(given, DYLO_OPTIONS, 'option');
  } catch (error) {
    throw new Problem(
      `The "dylo" field in the package.json of ${name} is malformed. ${problemsIn(error)[0]!.problem}`,
      'Write it like { "entry": "src/index.ts", "impl": ["marked"] }, where both are optional.',
    );
  }
}

function moduleOf(member: WorkspacePackage): Module | [] {
  const [, scope = '', name] = MODULE_NAME.exec(member.name) ?? [];
  if (!name || member.manifest.dylo?.format !== undefined) return [];
  if (!isPackageName(name) || !isPackageName(member.name)) {
    throw new Problem(
      `${JSON.stringify(member.name)} in ${member.directory} leaves no valid package name for its consumer.`,
      'After "mod-", start with a letter or digit, and go on with letters, digits, ".", "_" and "-".',
    );
  }
  requireWellFormed(member);
  const folder = /^mod-(\w.*)$/.exec(path.basename(member.directory))?.[1] ?? name;
  return {
    ...member,
    consumerName: scope + name,
    consumerDirectory: path.join(member.directory, '..', folder),
  };
}

/** The workspace's modules, each after those whose consumers it depends on. */
export function modulesOf({ members }: Workspace): Module[] {
  const modules = members.flatMap(moduleOf);
  const entered = new Set<Module>();
  const ordered: Module[] = [];
  const visit = (module: Module): void => {
    if (entered.has(module)) return;
    entered.add(module);
    modules.filter(({ consumerName }) => declaredDependency(module.manifest, consumerName)).forEach(visit);
    ordered.push(module);
  };
  modules.forEach(visit);
  return ordered;
}

function listOf(modules: readonly Module[]): string {
  return modules.map(({ name }) => name).join(', ');
}

function named(modules: readonly Module[], wanted: string): Module {
  const fitting = (shorten: (name: string) => string): Module[] =>
    modules.filter(({ name, consumerName }) => [name, consumerName].map(shorten).includes(wanted));
  const exact = fitting(String);
  const found = exact.length > 0 ? exact : fitting((name) => path.posix.basename(name));
  if (found.length === 1) return found[0]!;
  throw found.length === 0
    ? new Problem(`The workspace has no module "${wanted}".`, `Its modules are: ${listOf(modules)}.`)
    : new Problem(`"${wanted}" fits several modules: ${listOf(found)}.`, 'Give the full package name.');
}

/** The module that `--mod` names, or else the one that holds the current folder, or else all. */
export function selectModules(workspace: Workspace, mod: string | undefined, isWhole = false): Module[] {
  const modules = modulesOf(workspace);
  if (modules.length === 0) {
    throw new Problem(
      `The workspace in ${workspace.root} has no module${mod === undefined ? '' : ` "${mod}", nor any other`}.`,
      'A module is a workspace package named mod-<name> or @scope/mod-<name>.',
    );
  }
  if (mod !== undefined) return [named(modules, mod)];
  const folders = new Set(ancestors(path.resolve(realPath(process.cwd()))));
  const current = modules.findLast(({ directory }) => folders.has(directory));
  return current && !isWhole ? [current] : modules;
}

export function selectOneModule(workspace: Workspace, mod: string | undefined): Module {
  const modules = selectModules(workspace, mod);
  if (modules.length === 1) return modules[0]!;
  throw new Problem(
    `The workspace has several modules: ${listOf(modules)}.`,
    "Name one with --mod, or run this in the module's folder.",
  );
}
