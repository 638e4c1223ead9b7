import type { BabelFile } from '@babel/core';
import type { Node } from '@babel/types';
import type { SyntaxLevel } from '../emit/sealed.js';
import type { SourceText } from '../read/index.js';

/** What the tool does with Babel's output: runs it in the place of its source, or writes it to a `.js` file. */
export type Destination = 'inPlace' | 'jsFile';

/** What expanding needs to know of the tool that asks for it. */
export interface Host {
  readonly destination: Destination | undefined;
  /** Whether an `import()` may reach Node as it is written. Unlike `require` and bundlers, that tries no extensions. */
  readonly leavesImportCalls: boolean;
  /** Whether it writes a file that holds JSX as `.jsx`, as `tsc` does under `jsx: preserve`. */
  readonly writesJsx?: boolean | undefined;
  /** Whether it writes the declarations too, and points them at the runtime's package. */
  readonly writesDeclarations?: boolean | undefined;
  /** The syntax that may stand in the tree as text, since no other plugin would change it. */
  readonly textSyntax: SyntaxLevel | undefined;
  readonly writesSourceMap: boolean;
  readonly print: (node: Node) => string;
  /** Reads another file than the one that is expanded. It throws the parser's error. */
  parse(source: SourceText): BabelFile;
}
