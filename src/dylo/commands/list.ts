import { Problem } from '../../model/problem.js';
import { draftConsumer } from '../generate/generate.js';
import { modulesOf } from '../workspace/modules.js';
import { readWorkspace } from '../workspace/workspace.js';
import { faultOf, shown } from './status.js';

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
