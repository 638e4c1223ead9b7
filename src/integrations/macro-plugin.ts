import type { PluginObj, PluginPass } from '@babel/core';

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

export const MACRO_MODULE = 'dynkit/macro';

export function expandProgram({ file, opts }: PluginPass): void {
  if (file.code && !file.code.includes(MACRO_MODULE)) return;
  // Loaded late, so that builds with no macro never pay for it.
  const { expandForTool } = require('./expand-for-tool.js') as typeof import('./expand-for-tool.js');
  expandForTool(file, opts);
}

/** The Babel plugin that every integration runs. */
export function macroPlugin(): PluginObj<PluginPass> {
  return {
    name: 'dynkit',
    manipulateOptions: enableDecorators,
    visitor: { Program: (_, state) => expandProgram(state) },
  };
}
