import type { BabelFile } from '@babel/core';
import { inAnyDialect, type Syntax, syntaxOf } from './syntax-dialects.js';

type Source = { readonly file: string; readonly text: string };

function parse({ file, text }: Source, language: Syntax): unknown {
  const { parseSync } = require('@babel/core') as typeof import('@babel/core');
  return inAnyDialect(text, (modernText, decorators) =>
    parseSync(modernText, {
      filename: file,
      configFile: false,
      babelrc: false,
      browserslistConfigFile: false,
      highlightCode: false,
      sourceType: 'unambiguous',
      parserOpts: {
        plugins: [...language, ...decorators],
        allowReturnOutsideFunction: true,
        errorRecovery: true,
      },
    }),
  );
}

/** A user's presets may allow types in a JavaScript file, or JSX in a `.ts` file. */
function parseInAnyLanguage(source: Source): unknown {
  try {
    return parse(source, syntaxOf(source.file));
  } catch (error) {
    for (const language of [syntaxOf('.tsx'), [...syntaxOf('.jsx'), 'flow'] satisfies Syntax]) {
      try {
        return parse(source, language);
      } catch {
        // The error in the file's own language is the one to report.
      }
    }
    throw error;
  }
}

/**
 * Reads a file for the Babel that is compiling `compiled`. Whether the file is right is for its own compilation to
 * say, so all that can be passed over is.
 */
export function parseBeside(compiled: BabelFile, source: Source): BabelFile {
  const File = compiled.constructor as new (options: object, input: object) => BabelFile;
  const ast = parseInAnyLanguage(source);
  return new File({ filename: source.file, highlightCode: false }, { code: source.text, ast });
}
