import type { BabelFile, BabelFileResult, PluginObj } from '@babel/core';
import type { PluginOptions } from '../../expand/options.js';
import { hideFromCoverage } from './coverage.js';
import { macroPlugin } from './macro-plugin.js';
import { inAnyDialect, realErrorsIn, type Syntax, syntaxOf } from './syntax-dialects.js';
import { OWN_CALLER } from './tools.js';

export interface MacroTransform {
  readonly file: string;
  readonly text: string;
  readonly options: PluginOptions;
  readonly isForTests?: boolean;
  /** The tool to expand for, by the name that it gives Babel. The default runs the output in place of its source. */
  readonly caller?: string;
  /** Sees the file before any macro can fail. */
  readonly inspect: (file: BabelFile) => void;
}

const expansionPlugin = (): PluginObj => macroPlugin();

function requireSoundSyntax(file: BabelFile): void {
  const errors = realErrorsIn(file);
  const [first] = errors;
  if (!first) return;
  const framed = file.hub.buildError({ loc: { start: first.loc } } as never, first.message, SyntaxError);
  throw Object.assign(framed, { code: 'BABEL_PARSE_ERROR', pos: first.pos, errors });
}

/** Babel parses the decorator of `@Query() page = 1` as that of `page`, but prints only those of the whole parameter. */
function keepParameterDecorators({ ast }: BabelFile, types: typeof import('@babel/core').types): void {
  types.traverseFast(ast, (node) => {
    if (node.type !== 'AssignmentPattern' || !('decorators' in node.left) || !node.left.decorators) return;
    node.decorators = node.left.decorators;
    node.left.decorators = null;
  });
}

function transform(request: MacroTransform, decorators: Syntax): BabelFileResult {
  const { file, text, options, isForTests, caller = OWN_CALLER, inspect } = request;
  const { transformSync, types } = require('@babel/core') as typeof import('@babel/core');
  const inspector: PluginObj = {
    name: 'dynkit',
    visitor: {},
    pre(parsed) {
      requireSoundSyntax(parsed);
      inspect(parsed);
    },
    post(expanded) {
      if (text.includes('@')) keepParameterDecorators(expanded, types);
      if (isForTests) hideFromCoverage(expanded);
    },
  };
  return transformSync(text, {
    filename: file,
    sourceFileName: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    caller: { name: caller, keepsOutput: true, ...(isForTests && { isForTests }) } as { name: string },
    sourceType: 'unambiguous',
    sourceMaps: true,
    compact: false,
    parserOpts: {
      plugins: [...syntaxOf(file), ...decorators],
      allowReturnOutsideFunction: true,
      errorRecovery: true,
    },
    generatorOpts: { importAttributesKeyword: 'with' } as object,
    plugins: [inspector, [expansionPlugin, options]],
  })!;
}

/** Expands a file's macros and changes nothing else: types, JSX and other decorators are left to the user's tools. */
export function transformMacros(request: MacroTransform): BabelFileResult {
  return inAnyDialect(request.text, (text, decorators) => transform({ ...request, text }, decorators));
}
