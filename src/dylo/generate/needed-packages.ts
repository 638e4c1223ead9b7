import path from 'node:path';
import { Problem } from '../../model/problem.js';
import { compareText, withSlashes } from '../../files/paths.js';
import { runtimePackageOf } from '../../packages/runtime-package.js';
import type { PackageUse } from '../extract/index.js';
import { declaredDependency } from '../manifest.js';
import { type Module, modulesOf } from '../workspace/modules.js';
import { memberRange, type Workspace } from '../workspace/workspace.js';

/** Every later loader runs a consumer of this format, so an upgrade of dynkit never outdates the range. */
const LOADER_RANGE = '>=0.2.0';
/** A range such as `workspace:*`, `file:…` or `owner/repository` says where a package comes from. */
const NAMES_A_SOURCE = /[:/]/;

export interface ConsumerDependencies {
  readonly dependencies: Readonly<Record<string, string>>;
  readonly peerDependencies: Readonly<Record<string, string>>;
}

/** `@types/scope__name` belongs to `@scope/name`. */
function typedPackage(name: string): string {
  return name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
}

function refuseLeak(workspace: Workspace, module: Module, { name, trail, location }: PackageUse): void {
  const route = trail.map((step) => `\`${step}\``).join(' → ');
  if (name === module.name || name === module.consumerName) {
    throw new Problem(
      `${route} comes from ${name}, so the consumer would depend on its own source.`,
      'Import it by a relative path.',
      location,
    );
  }
  const other = modulesOf(workspace).find((candidate) => candidate.name === name);
  if (other) {
    throw new Problem(
      `${route} would make the consumer depend on ${name}, an implementation.`,
      `Import it from ${other.consumerName}.`,
      location,
    );
  }
  const impl = [name, typedPackage(name)].find((candidate) =>
    module.manifest.dylo?.impl?.includes(candidate),
  );
  if (!impl) return;
  throw new Problem(
    `${route} would make the consumer depend on ${impl}, which is for the implementation only.`,
    `Use a type of your own there, tag it /** @impl */, or allow the dependency: dynkit dylo add --mod ${module.name} ${impl}`,
    location,
  );
}

/** The range that the module or the workspace gives, as seen from the consumer's folder. */
function declaredRange(workspace: Workspace, module: Module, name: string): string | undefined {
  for (const { directory, manifest } of [module, { ...workspace, directory: workspace.root }]) {
    const range = declaredDependency(manifest, name)?.range;
    if (range === undefined) continue;
    const [, protocol, target] = /^(file:|link:|portal:)(.*)$/.exec(range) ?? [];
    if (!protocol || path.isAbsolute(target!)) return range;
    return protocol + withSlashes(path.relative(module.consumerDirectory, path.resolve(directory, target!)));
  }
  return workspace.members.some((member) => member.name === name) ? memberRange(workspace, name) : undefined;
}

/** What the consumer depends on. Refuses a dependency that must stay with the implementation. */
export function consumerDependencies(
  workspace: Workspace,
  module: Module,
  uses: readonly PackageUse[],
): ConsumerDependencies {
  const runtime = runtimePackageOf(module.manifest);
  const declared = declaredRange(workspace, module, runtime);
  const ranges = new Map([[runtime, declared && NAMES_A_SOURCE.test(declared) ? declared : LOADER_RANGE]]);
  for (const use of uses) {
    const { name, installedVersion } = use;
    if (name !== runtime) refuseLeak(workspace, module, use);
    const installed = installedVersion && `^${installedVersion}`;
    ranges.set(name, declaredRange(workspace, module, name) ?? installed ?? ranges.get(name) ?? '*');
  }
  const entries = [...ranges].sort(([a], [b]) => compareText(a, b));
  const isPeer = (name: string): boolean =>
    declaredDependency(module.manifest, name)?.field === 'peerDependencies';
  return {
    dependencies: Object.fromEntries(entries.filter(([name]) => !isPeer(name))),
    peerDependencies: Object.fromEntries(entries.filter(([name]) => isPeer(name))),
  };
}
