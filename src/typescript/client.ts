import type * as Ast from 'typescript/ast';
import type * as Fs from 'typescript/fs';
import type * as Api from 'typescript/sync';
import { createNodeRequire } from '../packages/node-require.js';

interface Client {
  readonly ts: typeof Api;
  readonly ast: typeof Ast;
  readonly serverFS: typeof Fs.serverFS;
}

/** The build bundles TypeScript's client there. As a dependency it would become the `tsc` of the user's project. */
const CLIENT = '../../typescript/lib/client.js';

function load(): void {
  // It is an ES module, which Jest's `require` cannot load when a test runs Babel.
  const client = createNodeRequire(__filename)(CLIENT) as Client;
  // The bundle's exports are getters, which the readers would call for each node.
  [ts, ast, serverFS] = [{ ...client.ts }, { ...client.ast }, client.serverFS];
}

/** Stands in for a module until its first use. After that the export is the module itself, and costs nothing. */
function untilLoaded<M extends object>(loaded: () => M): M {
  return new Proxy({} as M, {
    get(_, key) {
      load();
      return loaded()[key as keyof M];
    },
  });
}

// Use these only inside functions, or a file that reads no types will load TypeScript too.
export let ts: typeof Api = untilLoaded(() => ts);
export let ast: typeof Ast = untilLoaded(() => ast);
export let serverFS: Client['serverFS'] = untilLoaded(() => serverFS);
