import path from 'node:path';
import { Problem } from '../../model/problem.js';
import { compareText, withSlashes } from '../../files/paths.js';
import { runtimePackageOf } from '../../packages/runtime-package.js';
import type { PackageUse } from '../extract/index.js';
import { declaredDependency } from '../manifest.js';
import { type Module, modulesOf } from '../workspace/modules.js';
import { memberRange, type Workspace } from '../workspace/workspace.js';

const { version: dynkitVersion } = require('../../../../package.json') as { version: string };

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
  const versions = new Map<string, string | undefined>([[runtimePackageOf(module.manifest), dynkitVersion]]);
  for (const use of uses) {
    if (versions.get(use.name)) continue;
    refuseLeak(workspace, module, use);
    versions.set(use.name, use.installedVersion);
  }
  const entries = [...versions]
    .sort(([a], [b]) => compareText(a, b))
    .map(
      ([name, version]) =>
        [name, declaredRange(workspace, module, name) ?? (version ? `^${version}` : '*')] as const,
    );
  const isPeer = (name: string): boolean =>
    declaredDependency(module.manifest, name)?.field === 'peerDependencies';
  return {
    dependencies: Object.fromEntries(entries.filter(([name]) => !isPeer(name))),
    peerDependencies: Object.fromEntries(entries.filter(([name]) => isPeer(name))),
  };
}
