#!/usr/bin/env node
import { Command } from 'commander';
import { addDyloCommand } from '../dylo/commands/index.js';
import { addBuildCommand } from './build/index.js';
import { addExpandCommand } from './expand.js';

const { version } = require('../../../package.json') as { version: string };

const program = new Command('dynkit').version(version);
addExpandCommand(program);
addDyloCommand(program, version);
addBuildCommand(program);
program.parseAsync().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
