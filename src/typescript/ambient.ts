// The files that take effect without an import.
import type { Program } from 'typescript/sync';
import { ast } from './client.js';

/** TypeScript's own library changes only with the version that dynkit depends on. */
export const DEFAULT_LIBRARY = /\/@typescript\/typescript-[^/]+\/lib\/lib\.[^/]*d\.ts$/;

const LEADING_COMMENTS = /\s+|\/\/.*|\/\*[^]*?\*\/|(['"])use \w+\1;?/y;
const MODULE_START =
  /import\s*[{*'"]|import\s+(?:type\s+)?(?:[{*]|\w+\s*,|\w+\s+from\b)|export\b(?!\s+as\b)/y;
const MAY_AUGMENT = /\bdeclare\s*(?:global|module|\/)|\bexport\s+as\s+namespace\b/;
const COMMENT = /^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm;
const COMMON_JS = /\brequire\(\s*['"]|\bmodule\.exports\b|\bexports\.[\w$]+\s*=|\(exports,/;
const DECLARATION = /@(?:typedef|callback)\b|^(?:\/\*.*\*\/\s*)?(?:async|class|function|var|let|const)\b/m;

/** Whether the text is surely a module that augments nothing. Most are, and this saves fetching their syntax. */
export function isPlainModule(text: string): boolean {
  let start = 0;
  for (LEADING_COMMENTS.lastIndex = 0; LEADING_COMMENTS.test(text);) start = LEADING_COMMENTS.lastIndex;
  MODULE_START.lastIndex = start;
  return MODULE_START.test(text) && !MAY_AUGMENT.test(text);
}

/** For JavaScript with no `import` or `export`. A build's output is mostly CommonJS or one closure, and declares nothing. */
export function isGlobalScript(text: string): boolean {
  return DECLARATION.test(text) && !COMMON_JS.test(text.replace(COMMENT, ''));
}

function isAmbient(program: Program, file: string): boolean {
  if (DEFAULT_LIBRARY.test(file)) return false;
  const { externalModuleIndicator, moduleAugmentations, statements, text } = program.getSourceFile(file)!;
  if (file.endsWith('.json')) return false;
  if (externalModuleIndicator)
    return moduleAugmentations.length > 0 || /\bexport\s+as\s+namespace\b/.test(text);
  if (!/\.(tsx|[cm]?ts)$/.test(file)) return isGlobalScript(text);
  return !statements.every((statement) => ast.isExpressionStatement(statement));
}

/** Those among the program's files that `mayBeOne` accepts, sorted. */
export function ambientFilesOf(program: Program, mayBeOne: (file: string) => boolean): string[] {
  return program
    .getSourceFileNames()
    .filter((file) => mayBeOne(file) && isAmbient(program, file))
    .sort();
}
