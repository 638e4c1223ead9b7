// `gen` and `list`.
import path from 'node:path';
import { withSlashes } from '../../files/paths.js';
import { Problem, problemsIn } from '../../model/problem.js';
import { describeAll } from '../../report/diagnostics.js';
import { draftConsumer } from '../generate/generate.js';
import { type Module, modulesOf, selectModules } from '../workspace/modules.js';
import { readWorkspace, type Workspace } from '../workspace/workspace.js';

interface Flags {
  readonly mod?: string;
  readonly workspace?: boolean;
  readonly force?: boolean;
  readonly check?: boolean;
}

function shown({ root }: Workspace, directory: string): string {
  return withSlashes(path.relative(root, directory));
}

/** Checks or writes one consumer, and says how that went. */
async function generate(workspace: Workspace, module: Module, flags: Flags): Promise<string> {
  const { exists, fault, note, write } = draftConsumer(workspace, module);
  const consumer = shown(workspace, module.consumerDirectory);
  if (flags.check && !fault) return `${consumer} is up to date`;
  if (flags.check) {
    process.exitCode = 1;
    return `${consumer} is ${fault}; run \`dynkit dylo gen --mod ${module.name}\``;
  }
  const written = await write(!!flags.force);
  if (!exists) {
    const listing = workspace.lists(consumer) ? '' : 'list it among the workspace packages, then ';
    const linking = `run \`${workspace.manager.name} install\` to link it`;
    return `created ${consumer}; ${listing}${linking}${note ? `\n  Note: ${note}` : ''}`;
  }
  if (written.length > 0) return `updated ${consumer} (${written.join(', ')})`;
  return `${consumer} is up to date${fault ? "; recorded its fingerprint in the module's package.json" : ''}`;
}

/** One module's failure does not stop the others. */
export async function gen(flags: Flags): Promise<void> {
  const workspace = await readWorkspace(process.cwd());
  for (const module of selectModules(workspace, flags.mod, flags.workspace)) {
    const { name: origin } = module;
    try {
      console.log(`${origin}: ${await generate(workspace, module, flags)}`);
    } catch (error) {
      const problems = error instanceof Problem && problemsIn(error).map((problem) => ({ origin, problem }));
      console.error(problems ? describeAll(problems) : `${origin}: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
}

function statusOf(workspace: Workspace, module: Module): string {
  try {
    return draftConsumer(workspace, module).fault ?? 'up to date';
  } catch (error) {
    return `cannot be generated: ${problemsIn(error)[0]!.problem}`;
  }
}

export async function list(): Promise<void> {
  const workspace = await readWorkspace(process.cwd());
  const modules = modulesOf(workspace);
  if (modules.length === 0) console.log('The workspace has no package named mod-<name>.');
  for (const module of modules) {
    const from = `${module.name} (${shown(workspace, module.directory)})`;
    const to = `${module.consumerName} (${shown(workspace, module.consumerDirectory)})`;
    console.log(`${from} -> ${to}: ${statusOf(workspace, module)}`);
  }
}
