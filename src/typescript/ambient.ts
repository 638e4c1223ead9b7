// The files that take effect without an import.
import path from 'node:path';
import type { Program } from 'typescript/sync';

const LEADING_COMMENTS = /\s+|\/\/.*|\/\*[^]*?\*\/|(['"])use \w+\1;?/y;
const MODULE_START =
  /import\s*[{*'"]|import\s+(?:type\s+)?(?:[{*]|\w+\s*,|\w+\s+from\b)|export\b(?!\s+as\b)/y;
const MAY_AUGMENT = /\bdeclare\s*(?:global|module|\/)/;

/** Whether the text is surely a module that augments nothing. Most are, and this saves fetching their syntax. */
export function isPlainModule(text: string): boolean {
  let start = 0;
  for (LEADING_COMMENTS.lastIndex = 0; LEADING_COMMENTS.test(text);) start = LEADING_COMMENTS.lastIndex;
  MODULE_START.lastIndex = start;
  return MODULE_START.test(text) && !MAY_AUGMENT.test(text);
}

function isAmbient(program: Program, file: string): boolean {
  const mayBeLibrary = path.basename(file).startsWith('lib.');
  if (mayBeLibrary && program.getSourceFileMetadata(file)?.isDefaultLibrary) return false;
  const { externalModuleIndicator, moduleAugmentations } = program.getSourceFile(file)!;
  // A JavaScript file with no imports is far more often a build's own output than a source of types.
  return externalModuleIndicator ? moduleAugmentations.length > 0 : /\.(tsx|[cm]?ts)$/.test(file);
}

/** Those among the program's files that `mayBeOne` accepts, sorted. */
export function ambientFilesOf(program: Program, mayBeOne: (file: string) => boolean): string[] {
  return program
    .getSourceFileNames()
    .filter((file) => mayBeOne(file) && isAmbient(program, file))
    .sort();
}
