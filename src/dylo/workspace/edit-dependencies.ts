import spawn from 'cross-spawn';
import { Problem } from '../../model/problem.js';
import { installedRoot } from '../../packages/package.js';
import { declaredDependency, DEPENDENCY_FIELDS, manifestIn } from '../manifest.js';
import { type Change, editManifest } from './edit-json.js';
import { isPackageName, type Module } from './modules.js';
import { memberRange, type Workspace } from './workspace.js';

const REGISTRY_TIMEOUT_MS = 60_000;

export interface Dependency {
  readonly name: string;
  readonly range: string;
}

function parse(argument: string): { name: string; range: string | undefined } {
  const at = argument.indexOf('@', 1);
  const name = at < 0 ? argument : argument.slice(0, at);
  if (isPackageName(name)) return { name, range: (at >= 0 && argument.slice(at + 1)) || undefined };
  throw new Problem(
    `${JSON.stringify(argument)} is not a package name.`,
    'Write NAME or NAME@RANGE, such as marked@^18.',
  );
}

function installedVersion({ directory }: Module, name: string): string | undefined {
  const root = installedRoot(directory, name);
  return root && manifestIn(root)?.version;
}

function latestVersion({ root }: Workspace, name: string): string {
  // --force, since npm refuses to work where `devEngines` names another package manager.
  const { stdout, stderr, status, error } = spawn.sync(
    'npm',
    ['view', name, 'version', '--force', '--loglevel=error'],
    {
      cwd: root,
      encoding: 'utf8',
      timeout: REGISTRY_TIMEOUT_MS,
      killSignal: 'SIGKILL',
    },
  );
  if (status === 0 && /^\d\S*$/.test(stdout.trim())) return stdout.trim();
  const isLate = (error as NodeJS.ErrnoException | null)?.code === 'ETIMEDOUT';
  const reason = isLate
    ? `it gave no answer in ${REGISTRY_TIMEOUT_MS / 1000} seconds.`
    : (error?.message ?? stderr.trim().split('\n')[0]);
  throw new Problem(
    `${name} is not installed, and npm could not find its latest version: ${reason}`,
    `Check the name, or give a range: ${name}@^1.0.0.`,
  );
}

function defaultRange(workspace: Workspace, module: Module, name: string): string {
  const declared = declaredDependency(module.manifest, name)?.range;
  if (declared !== undefined) return declared;
  if (workspace.members.some((member) => member.name === name)) return memberRange(workspace, name);
  return `^${installedVersion(module, name) ?? latestVersion(workspace, name)}`;
}

function implListChange({ manifest }: Module, names: readonly string[], areImpl: boolean): Change[] {
  const { impl: before = [], ...others } = manifest.dylo ?? {};
  const after = areImpl
    ? [...new Set([...before, ...names])]
    : before.filter((name) => !names.includes(name));
  if (after.length === before.length) return [];
  if (after.length > 0) return [[['dylo', 'impl'], after.sort()]];
  return [[Object.keys(others).length > 0 ? ['dylo', 'impl'] : ['dylo'], undefined]];
}

/** Records dependencies in the module's package.json: all of them, or on any error none. */
export function addDependencies(
  workspace: Workspace,
  module: Module,
  wanted: readonly string[],
  areImpl: boolean,
): Dependency[] {
  const added = wanted
    .map(parse)
    .map(({ name, range }) => ({ name, range: range ?? defaultRange(workspace, module, name) }));
  const changes = added.map(({ name, range }): Change => [
    [declaredDependency(module.manifest, name)?.field ?? 'dependencies', name],
    range,
  ]);
  const names = added.map(({ name }) => name);
  editManifest(module.directory, [...changes, ...implListChange(module, names, areImpl)]);
  return added;
}

export function removeDependencies(module: Module, names: readonly string[]): void {
  const { manifest } = module;
  const unknown = names.filter(
    (name) => !declaredDependency(manifest, name) && !manifest.dylo?.impl?.includes(name),
  );
  if (unknown.length > 0) {
    const known = DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}));
    throw new Problem(
      `${module.name} does not depend on ${unknown.join(', ')}, so nothing was removed.`,
      known.length > 0 ? `It depends on: ${known.join(', ')}.` : 'It has no dependencies.',
    );
  }
  const changes = names.flatMap((name) =>
    DEPENDENCY_FIELDS.map((field): Change => [[field, name], undefined]),
  );
  editManifest(module.directory, [...changes, ...implListChange(module, names, false)]);
}
