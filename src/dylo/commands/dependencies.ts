// `add` and `rm`. Each changes the module's package.json for all of its arguments, or on any error for none.
import spawn from 'cross-spawn';
import { Problem } from '../../model/problem.js';
import { installedRoot } from '../../packages/package.js';
import { declaredDependency, DEPENDENCY_FIELDS, dependencyNames, manifestIn } from '../manifest.js';
import { type Change, editManifest } from '../workspace/edit-json.js';
import { isPackageName, type Module, selectOneModule } from '../workspace/modules.js';
import { memberRange, readWorkspace, type Workspace } from '../workspace/workspace.js';

const REGISTRY_TIMEOUT_MS = 60_000;

interface Flags {
  readonly mod?: string;
  readonly impl?: boolean;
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

function latestVersion({ root }: Workspace, name: string): string {
  // --force, since npm refuses to work where `devEngines` names another package manager.
  const args = ['view', name, 'version', '--force', '--loglevel=error'];
  const options = {
    cwd: root,
    encoding: 'utf8',
    timeout: REGISTRY_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  } as const;
  const { stdout, stderr, status, error } = spawn.sync('npm', args, options);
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
  const installed = installedRoot(module.directory, name);
  return `^${(installed && manifestIn(installed)?.version) ?? latestVersion(workspace, name)}`;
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

function report({ manager }: Workspace, module: Module, lines: readonly string[]): void {
  for (const line of lines) console.log(`${module.name}: ${line}`);
  console.log(`Next, run \`${manager.name} install\` and \`dynkit dylo gen\`.`);
}

export async function add(wanted: readonly string[], { mod, impl = false }: Flags): Promise<void> {
  const workspace = await readWorkspace(process.cwd());
  const module = selectOneModule(workspace, mod);
  const added = wanted
    .map(parse)
    .map(({ name, range = defaultRange(workspace, module, name) }) => ({ name, range }));
  const fieldOf = (name: string): string =>
    declaredDependency(module.manifest, name)?.field ?? 'dependencies';
  const changes = added.map(({ name, range }): Change => [[fieldOf(name), name], range]);
  const names = added.map(({ name }) => name);
  editManifest(module.directory, [...changes, ...implListChange(module, names, impl)]);
  const reach = impl ? 'for the implementation only' : 'which the consumer gets if it uses it';
  const lines = added.map(({ name, range }) => `added ${name}@${range}, ${reach}`);
  report(workspace, module, lines);
}

export async function remove(names: readonly string[], { mod }: Flags): Promise<void> {
  const workspace = await readWorkspace(process.cwd());
  const module = selectOneModule(workspace, mod);
  const known = dependencyNames(module.manifest);
  const unknown = names.filter(
    (name) => !known.includes(name) && !module.manifest.dylo?.impl?.includes(name),
  );
  if (unknown.length > 0) {
    throw new Problem(
      `${module.name} does not depend on ${unknown.join(', ')}, so nothing was removed.`,
      known.length > 0 ? `It depends on: ${known.join(', ')}.` : 'It has no dependencies.',
    );
  }
  const changes = names.flatMap((name) =>
    DEPENDENCY_FIELDS.map((field): Change => [[field, name], undefined]),
  );
  editManifest(module.directory, [...changes, ...implListChange(module, names, false)]);
  const lines = names.map((name) => `removed ${name}`);
  report(workspace, module, lines);
}
