import type { BabelFile, BabelFileResult, ParserOptions, PluginObj } from '@babel/core';
import type { PluginOptions } from '../expand/options.js';
import { hideFromCoverage } from './coverage.js';
import { macroPlugin } from './macro-plugin.js';
import { OWN_CALLER } from './tools.js';

export interface MacroTransform {
  readonly file: string;
  readonly text: string;
  readonly options: PluginOptions;
  readonly isForTests?: boolean;
  /** Sees the file before any macro can fail. */
  readonly inspect: (file: BabelFile) => void;
}

type Syntax = NonNullable<ParserOptions['plugins']>;

function languageOf(file: string): Syntax {
  return /\.[cm]?ts$/.test(file) ? ['typescript'] : file.endsWith('.tsx') ? ['typescript', 'jsx'] : ['jsx'];
}

function isSyntaxError(error: unknown): boolean {
  return (error as { code?: string }).code === 'BABEL_PARSE_ERROR';
}

function transform(
  { file, text, options, isForTests, inspect }: MacroTransform,
  syntax: Syntax,
): BabelFileResult {
  const { transformSync } = require('@babel/core') as typeof import('@babel/core');
  const inspector: PluginObj = { visitor: {}, pre: inspect, ...(isForTests && { post: hideFromCoverage }) };
  return transformSync(text, {
    filename: file,
    sourceFileName: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    caller: { name: OWN_CALLER },
    sourceType: 'unambiguous',
    sourceMaps: true,
    compact: false,
    parserOpts: { plugins: [...languageOf(file), ...syntax], allowReturnOutsideFunction: true },
    plugins: [inspector, [macroPlugin, options]],
  })!;
}

/** Expands a file's macros and changes nothing else: types, JSX and other decorators are left to the user's tools. */
export function transformMacros(request: MacroTransform): BabelFileResult {
  try {
    return transform(request, []);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    try {
      // Only the older dialect has decorators on parameters.
      return transform(request, ['decorators-legacy', 'decoratorAutoAccessors']);
    } catch (second) {
      const position = (failure: unknown): number => (failure as { pos: number }).pos;
      throw isSyntaxError(second) && position(second) <= position(error) ? error : second;
    }
  }
}
