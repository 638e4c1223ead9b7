import path from 'node:path';
import picomatch from 'picomatch';
import { type Draft, draftConsumer } from '../../dylo/generate/generate.js';
import { type Module, modulesOf, selectModules } from '../../dylo/workspace/modules.js';
import { readWorkspace, type Workspace } from '../../dylo/workspace/workspace.js';
import { reportProblem } from '../../expand/core/report.js';
import { Problem } from '../../model/problem.js';
import { withSlashes } from '../../project/paths.js';

interface GenOptions {
  readonly mod?: string;
  readonly workspace?: boolean;
  readonly force?: boolean;
  readonly check?: boolean;
}

function shown({ root }: Workspace, directory: string): string {
  return withSlashes(path.relative(root, directory));
}

/** What is wrong with a consumer, if anything. */
function faultOf({ exists, changed, isRecorded }: Draft): string | undefined {
  if (!exists) return 'not generated';
  if (changed.length > 0) return `out of date (${changed.join(', ')})`;
  return isRecorded ? undefined : "out of date (the fingerprint in the module's package.json)";
}

function check(workspace: Workspace, module: Module, draft: Draft): string {
  const fault = faultOf(draft);
  const consumer = shown(workspace, module.consumerDirectory);
  if (!fault) return `${consumer} is up to date`;
  process.exitCode = 1;
  return `${consumer} is ${fault}; run \`dynkit dylo gen --mod ${module.name}\``;
}

async function write(workspace: Workspace, module: Module, draft: Draft, isForced: boolean): Promise<string> {
  const written = await draft.write(isForced);
  const consumer = shown(workspace, module.consumerDirectory);
  if (!draft.exists) {
    const isListed = picomatch(workspace.patterns.filter((pattern) => !pattern.startsWith('!')))(consumer);
    return `created ${consumer}; ${isListed ? '' : 'list it among the workspace packages, then '}run \`${workspace.manager} install\` to link it`;
  }
  if (written.length > 0) return `updated ${consumer} (${written.join(', ')})`;
  return `${consumer} is up to date${draft.isRecorded ? '' : "; recorded its fingerprint in the module's package.json"}`;
}

/** One module's failure does not stop the others. */
export async function gen(options: GenOptions): Promise<void> {
  const cwd = process.cwd();
  const workspace = readWorkspace(cwd);
  for (const module of selectModules(workspace, { ...options, cwd })) {
    try {
      const draft = draftConsumer(workspace, module);
      const done = options.check
        ? check(workspace, module, draft)
        : await write(workspace, module, draft, !!options.force);
      console.log(`${module.name}: ${done}`);
      if (draft.warning && !draft.exists && !options.check) console.log(`  Note: ${draft.warning}`);
    } catch (error) {
      const isProblem = error instanceof Problem;
      console.error(
        isProblem ? reportProblem(module.name, error).message : `${module.name}: ${(error as Error).message}`,
      );
      process.exitCode = 1;
    }
  }
}

export function list(): void {
  const workspace = readWorkspace(process.cwd());
  const modules = modulesOf(workspace);
  if (modules.length === 0) console.log('The workspace has no package named mod-<name>.');
  for (const module of modules) {
    let status: string;
    try {
      status = faultOf(draftConsumer(workspace, module)) ?? 'up to date';
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      status = `cannot be generated: ${error.problem}`;
    }
    const from = `${module.name} (${shown(workspace, module.directory)})`;
    console.log(
      `${from} -> ${module.consumerName} (${shown(workspace, module.consumerDirectory)}): ${status}`,
    );
  }
}
