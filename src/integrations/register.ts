// `node --import dynkit/register main.ts`: expands macros as Node loads each file. Node, or tsx, then strips the types.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { hookCommonJs } from './node/commonjs.js';
import { expandingLoad } from './node/load.js';

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof expandingLoad }) => unknown };

/** Where tsx uses hooks on another thread, ours must join them there: they would not see text given on this one. */
function hasSettledSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const since: Record<number, number | undefined> = { 22: 22_003, 24: 11_001, 25: 1_000 };
  return major > 25 || minor * 1000 + patch >= (since[major] ?? Infinity);
}

process.setSourceMapsEnabled(true);
hookCommonJs();
if (registerHooks && hasSettledSyncHooks()) registerHooks({ load: expandingLoad });
else Module.register('./node/hooks-thread.js', pathToFileURL(__filename));
