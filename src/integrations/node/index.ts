// `node --import dynkit/register main.ts`: expands macros as Node loads each file. Node, or tsx, then strips the types.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { hookCommonJs } from './commonjs.js';
import { expandingLoad } from './load.js';
import { hookRequiredModules } from './required-modules.js';

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof expandingLoad }) => unknown };

/** For each major version of Node up to 25, the first release in which tsx uses hooks on this thread. */
const SYNC_HOOKS_SINCE = [
  { major: 22, minor: 22, patch: 3 },
  { major: 24, minor: 11, patch: 1 },
  { major: 25, minor: 1, patch: 0 },
];

/** Where tsx uses hooks on another thread, ours must join them there: they would not see text given on this one. */
function hasSettledSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const since = SYNC_HOOKS_SINCE.find((release) => release.major === major);
  if (!since) return major > 25;
  return minor === since.minor ? patch >= since.patch : minor > since.minor;
}

process.setSourceMapsEnabled(true);
hookCommonJs();
// The hooks of Yarn's Plug'n'Play are always on another thread.
if (registerHooks && hasSettledSyncHooks() && !process.versions.pnp) {
  registerHooks({ load: expandingLoad });
} else {
  Module.register('./hooks-thread.js', pathToFileURL(__filename));
  hookRequiredModules();
}
