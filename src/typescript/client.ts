import type * as Ast from 'typescript/ast';
import type * as Api from 'typescript/sync';
import { createNodeRequire } from '../packages/node-require.js';

/** The build copies TypeScript's client here. As a dependency it would become the `tsc` of the user's project. */
const CLIENT = '../../typescript/dist';

function load(): void {
  // TypeScript ships ES modules only, which Jest's `require` cannot load when a test runs Babel.
  const nodeRequire = createNodeRequire(__filename);
  ts = nodeRequire(`${CLIENT}/api/sync/api.js`) as typeof Api;
  ast = nodeRequire(`${CLIENT}/ast/index.js`) as typeof Ast;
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
