#!/usr/bin/env node
import { Command } from 'commander';
import { addDyloCommand } from '../dylo/commands/index.js';
import { DYNKIT_VERSION } from '../packages/runtime-package.js';
import { addBuildCommand } from './build/index.js';
import { addExpandCommand } from './expand.js';

const program = new Command('dynkit').version(DYNKIT_VERSION);
addExpandCommand(program);
addDyloCommand(program, DYNKIT_VERSION);
addBuildCommand(program);
program.parseAsync().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
