#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { logger } from '@site/core';
import { DynamicCallError } from 'dynkit';
import { CommandCalls, Commands } from './commands.js';
import { explain } from './explain.js';

try {
  const { values, positionals } = parseArgs({
    options: { verbose: { type: 'boolean' }, cache: { type: 'string' }, help: { type: 'boolean' } },
    allowPositionals: true,
  });
  const [name = 'help', ...args] = values.help ? [] : positionals;
  if (values.verbose) logger.set(console.error);
  // `dynamic_call` ignores extra arguments, but here one is likely half of a path that lacks its quotes.
  const extra = args[CommandCalls.method(name)?.paramNames.length ?? args.length];
  if (extra !== undefined) throw new Error(`"${extra}" is one argument too many. Quote a path with spaces.`);
  console.log(await CommandCalls.callDynamic(new Commands(values.cache), name, args));
} catch (error) {
  console.error(`site: ${explain(error)}`);
  if (error instanceof DynamicCallError) console.error(new Commands().help());
  process.exitCode = 1;
}
