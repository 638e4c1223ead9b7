import { Command } from 'commander';
import { addDyloCommand } from '../dylo/commands/index.js';
import { DYNKIT_VERSION } from '../packages/runtime-package.js';
import { addBuildCommand } from './build/index.js';
import { addExpandCommand } from './expand.js';

/** Runs the `dynkit` command. A failure is printed, and sets the process's exit code. */
export async function runCommand(args: readonly string[]): Promise<void> {
  const program = new Command('dynkit').version(DYNKIT_VERSION);
  addExpandCommand(program);
  addDyloCommand(program, DYNKIT_VERSION);
  addBuildCommand(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
