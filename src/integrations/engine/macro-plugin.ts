import type { BabelFile, PluginObj, PluginPass } from '@babel/core';
import { MACRO_MODULE } from '../../model/macro-module.js';

interface ParserOptions {
  plugins: (string | [string, object])[];
}

/** The parser refuses two dialects of decorators, so a decorator plugin of the user's has the say. */
function enableDecorators(options: { plugins?: { key?: string }[] }, parser: ParserOptions): void {
  const names = [
    ...parser.plugins.map((plugin) => [plugin].flat()[0]),
    ...(options.plugins ?? []).map(({ key }) => key),
  ];
  if (
    names.some((name) => typeof name === 'string' && /(^|(syntax|proposal|transform)-)decorators/.test(name))
  )
    return;
  parser.plugins.push('decorators', 'decoratorAutoAccessors');
}

export { MACRO_MODULE };

function expandProgram({ file, opts }: PluginPass): void {
  if (file.code && !file.code.includes(MACRO_MODULE)) return;
  // Loaded late, so that builds with no macro never pay for it.
  const { expandForTool } = require('./babel-pass.js') as typeof import('./babel-pass.js');
  expandForTool(file, opts);
}

/** What an adapter can hear of each file. */
interface FileListeners {
  readonly onStart?: (file: BabelFile) => void;
  readonly onFailure?: (file: BabelFile) => void;
  readonly onDone?: (file: BabelFile) => void;
}

/** The Babel plugin that every integration runs. */
export function macroPlugin({ onStart, onFailure, onDone }: FileListeners = {}): PluginObj<PluginPass> {
  return {
    name: 'dynkit',
    manipulateOptions: enableDecorators,
    // Babel wraps each of these anew for each file, so one that has no listener is left out.
    ...(onStart && { pre: onStart }),
    ...(onDone && { post: onDone }),
    visitor: {
      Program(_, pass) {
        try {
          expandProgram(pass);
        } catch (error) {
          onFailure?.(pass.file);
          throw error;
        }
      },
    },
  };
}
