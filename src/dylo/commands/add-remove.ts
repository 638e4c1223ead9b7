import { addDependencies, removeDependencies } from '../workspace/edit-dependencies.js';
import { type Module, selectOneModule } from '../workspace/modules.js';
import { readWorkspace, type Workspace } from '../workspace/workspace.js';

function withModule(
  mod: string | undefined,
  change: (workspace: Workspace, module: Module) => string[],
): void {
  const cwd = process.cwd();
  const workspace = readWorkspace(cwd);
  const module = selectOneModule(workspace, { cwd, mod });
  for (const line of change(workspace, module)) console.log(`${module.name}: ${line}`);
  console.log(`Next, run \`${workspace.manager} install\` and \`dynkit dylo gen\`.`);
}

export function add(
  wanted: readonly string[],
  { mod, impl = false }: { mod?: string; impl?: boolean },
): void {
  const reach = impl ? 'for the implementation only' : 'which the consumer gets if it uses it';
  withModule(mod, (workspace, module) =>
    addDependencies(workspace, module, wanted, impl).map(
      ({ name, range }) => `added ${name}@${range}, ${reach}`,
    ),
  );
}

export function remove(names: readonly string[], { mod }: { mod?: string }): void {
  withModule(mod, (_workspace, module) => {
    removeDependencies(module, names);
    return names.map((name) => `removed ${name}`);
  });
}
