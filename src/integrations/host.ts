import type { BabelFile } from '@babel/core';
import type { Host } from '../expand/host.js';
import { parseBeside } from './parse-file.js';
import { printNode } from './print-node.js';
import { toolOf } from './tools.js';

const REWRITES_IMPORT_CALLS = /(transform|proposal)-dynamic-import|dynamic-import-node/;

/** A tool that says it takes `import()` resolves it too, and these plugins turn it into `require`. */
function leavesImportCalls({ opts: { caller, plugins } }: BabelFile): boolean {
  const keys = (plugins ?? []).map((plugin) => (plugin as { key?: string }).key ?? '');
  return !caller?.supportsDynamicImport && !keys.some((key) => REWRITES_IMPORT_CALLS.test(key));
}

/** The tool that is compiling `file`, as `expand/` sees it. */
export function hostOf(file: BabelFile): Host {
  const { destination, writesDeclarations } = toolOf(file.opts.caller?.name);
  return {
    destination,
    writesDeclarations,
    leavesImportCalls: leavesImportCalls(file),
    print: printNode,
    parse: (source) => parseBeside(file, source),
  };
}
