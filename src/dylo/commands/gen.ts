import { Problem, problemsIn } from '../../model/problem.js';
import { describeAll } from '../../report/diagnostics.js';
import { type Draft, draftConsumer } from '../generate/generate.js';
import { type Module, selectModules } from '../workspace/modules.js';
import { isListed, readWorkspace, type Workspace } from '../workspace/workspace.js';
import { faultOf, shown } from './status.js';

interface GenOptions {
  readonly mod?: string;
  readonly workspace?: boolean;
  readonly force?: boolean;
  readonly check?: boolean;
}

function describe(origin: string, problems: readonly Problem[]): string {
  return describeAll(problems.map((problem) => ({ origin, problem })));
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
    return `created ${consumer}; ${isListed(workspace, consumer) ? '' : 'list it among the workspace packages, then '}run \`${workspace.manager} install\` to link it`;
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
      if (draft.note && !draft.exists && !options.check) console.log(`  Note: ${draft.note}`);
    } catch (error) {
      const isProblem = error instanceof Problem;
      console.error(
        isProblem ? describe(module.name, problemsIn(error)) : `${module.name}: ${(error as Error).message}`,
      );
      process.exitCode = 1;
    }
  }
}
