// What each feature adds to a bundle: a small program that uses it, with its generated code and its part of the runtime.
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { babelOptions } = require('../harness/babel.js');
const { comparison, figure, forReference } = require('../harness/comparison.js');

const TYPES = `
  interface User { /** @minLength 1 */ name: string; /** @integer @minimum 0 */ age: number; tags?: string[] }
  interface Store { has(key: string): boolean; load(key: string): Promise<string> }`;

const ZOD_USER = `import * as z from 'zod/mini';
  export default z.object({ name: z.string().check(z.minLength(1)), age: z.int().check(z.gte(0)), tags: z.optional(z.array(z.string())) });`;

/** Each feature's use, and its peer's name and program. */
const FEATURES = {
  '`dynamic_proxy`': ['dynamic_proxy<Store>()'],
  '`dyn_inventory`': ["dyn_inventory<Store, { name: string }>({ key: 'name' })"],
  '`dyn_inventory` with hooks': [
    "dyn_inventory<Store, { name: string }>({ key: 'name', hooks: true })",
    'tapable, which has only the hooks',
    "export { AsyncParallelHook, SyncBailHook, SyncHook, SyncWaterfallHook } from 'tapable';",
  ],
  '`schema_of`': ['schema_of<User>()', 'Zod Mini', ZOD_USER],
  '`dynamic_call`': ['dynamic_call<Store>()'],
  '`dyn_trait`': ['dyn_trait<Store>()'],
  '`clone_dyn`': [
    'clone_dyn<User>()',
    'lodash `cloneDeep`',
    "export { default } from 'lodash/cloneDeep.js';",
  ],
  '`clone_dyn` with `declared`': [
    'clone_dyn<User>({ declared: true })',
    'klona',
    "export { klona } from 'klona';",
  ],
  '`thread_local`': ["thread_local(() => 0, { key: 'count' })"],
};

function bundled(workspace, contents) {
  const stdin = { contents, resolveDir: workspace.directory };
  const { outputFiles } = esbuild.buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return { size: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

const RPC_CLIENT = `import type { Remote } from 'dynkit';
  import { dynamic_proxy } from 'dynkit/macro';
  import { connect } from 'dynkit/rpc';${TYPES}
  export default (port: MessagePort) => connect(dynamic_proxy<Remote<Store>>({ codecs: true }), port);`;

const RPC_PEERS = {
  birpc: "export { createBirpc } from 'birpc';",
  comlink: "export { wrap } from 'comlink';",
  "Cap'n Web": "export { newMessagePortRpcSession } from 'capnweb';",
};

function rpcClient(workspace) {
  workspace.write({ 'client.ts': RPC_CLIENT });
  const ours = bundled(
    workspace,
    babel.transformFileSync(workspace.path('client.ts'), babelOptions(true)).code,
  );
  return Object.entries(RPC_PEERS).map(([peer, program]) =>
    comparison('bundle of an RPC client', ours, peer, bundled(workspace, program), forReference, 'size'),
  );
}

function features(workspace) {
  return Object.entries(FEATURES).map(([feature, [use, peer, peerProgram]], index) => {
    const file = `entry${index}.ts`;
    const [macro] = /^\w+/.exec(use);
    workspace.write({ [file]: `import { ${macro} } from 'dynkit/macro';${TYPES}\nexport default ${use};` });
    const ours = bundled(workspace, babel.transformFileSync(workspace.path(file), babelOptions(true)).code);
    const work = `bundle of ${feature}`;
    return peer
      ? comparison(work, ours, peer, bundled(workspace, peerProgram), forReference, 'size')
      : figure(work, ours, 'size');
  });
}

module.exports = { size: (workspace) => [...features(workspace), ...rpcClient(workspace)] };
