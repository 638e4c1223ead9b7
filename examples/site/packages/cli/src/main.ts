#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { logger } from '@site/core';
import { DynamicCallError, InventoryError } from 'dynkit';
import { CommandCalls, Commands } from './commands.js';

function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof InventoryError) {
    // Its own message already includes the cause.
    if (error.kind !== 'HookFailed') return error.message;
    const place = `${String(error.hook)}, from ${error.source?.package}`;
    return `plugin ${error.key}: ${explain(error.cause ?? error.message)} (in ${place})`;
  }
  return error.cause ? `${error.message}: ${explain(error.cause)}` : error.message;
}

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
