import type { BabelFile } from '@babel/core';
import type { Host } from '../../expand/host.js';
import { parseBeside } from './parse-file.js';
import { printNode } from './print-node.js';
import { toolOf } from './tools.js';

const REWRITES_IMPORT_CALLS = /(transform|proposal)-dynamic-import|dynamic-import-node/;

/** Plugins that change even ES5, for old engines or to make it small. */
const CHANGES_ES5 =
  /typeof-symbol|unicode-escapes|polyfill|minify|reserved-words|(member-expression|property)-literals/;

/** Plugins that change something of what the level `'classes'` adds. */
const CHANGES_CLASSES =
  /arrow-functions|block-scop|shadowing|class|private|computed-prop|shorthand|destructuring|function-name|parameters|spread$(?<!rest-spread)/;

/** Any plugin but those that are known to leave plain JavaScript and its imports alone. */
const MAY_CHANGE_JAVASCRIPT =
  /^(?!(dynkit|macros|transform-(typescript|flow-strip-types|react-(jsx|jsx\/development|display-name|pure-annotations)))$)/;

function runsPlugin({ opts }: BabelFile, name: RegExp): boolean {
  const keys = (opts.plugins ?? []).map((plugin) => (plugin as { key?: string }).key ?? '');
  return keys.some((key) => name.test(key) && !key.startsWith('syntax-'));
}

function textSyntax(file: BabelFile): Host['textSyntax'] {
  // With this option, transform-runtime adds polyfills too.
  const usesCoreJs = file.opts.plugins?.some(
    (plugin) => (plugin as { options?: { corejs?: unknown } }).options?.corejs,
  );
  // Text would show in a tree that the tool asks for, and would not follow another layout.
  const { retainLines, minified, compact, concise, comments } = file.opts.generatorOpts ?? {};
  const wantsTree =
    file.opts.ast || retainLines || minified || concise || compact === true || comments === false;
  // A tool that measures the coverage of the printed code must be told of each generated function.
  const isMeasuredLater = file.opts.caller && 'isForTests' in file.opts.caller;
  if (usesCoreJs || wantsTree || isMeasuredLater || runsPlugin(file, CHANGES_ES5)) return undefined;
  if (runsPlugin(file, CHANGES_CLASSES)) return 'es5';
  // With `passPerPreset`, the plugins of later passes stand there.
  return file.opts.presets?.length || runsPlugin(file, MAY_CHANGE_JAVASCRIPT) ? 'classes' : 'any';
}

/** The tool that is compiling `file`, as `expand/` sees it. */
export function hostOf(file: BabelFile): Host {
  const { caller } = file.opts;
  const { destination, writesDeclarations, writesJsx } = toolOf(caller?.name);
  return {
    destination,
    writesDeclarations,
    writesJsx,
    // A tool that says it takes `import()` resolves it too, and these plugins turn it into `require`.
    leavesImportCalls: !caller?.supportsDynamicImport && !runsPlugin(file, REWRITES_IMPORT_CALLS),
    textSyntax: textSyntax(file),
    writesSourceMap: Boolean(file.opts.sourceMaps),
    print: printNode,
    parse: (source) => parseBeside(file, source),
  };
}
