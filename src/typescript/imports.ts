import path from 'node:path';
import type { Node, SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { withSlashes } from '../project/paths.js';

/** `compute`, done once for each program and key. */
export function perProgram<Key, Value>(
  compute: (program: Program, key: Key) => Value,
): (program: Program, key: Key) => Value {
  const programs = new WeakMap<Program, Map<Key, Value>>();
  return (program, key) => {
    let known = programs.get(program);
    if (!known) programs.set(program, (known = new Map()));
    if (!known.has(key)) known.set(key, compute(program, key));
    return known.get(key)!;
  };
}

const fileNames = new WeakMap<Program, ReadonlySet<string>>();

function isInProgram(program: Program, file: string): boolean {
  if (!fileNames.has(program)) fileNames.set(program, new Set(program.getSourceFileNames()));
  return fileNames.get(program)!.has(file);
}

/** The file that an import's specifier leads to. */
export const targetOf = perProgram((program, specifier: Node): string | undefined => {
  const file = program.getResolvedModuleFromModuleSpecifier(
    specifier as StringLiteralLikeNode,
  )?.resolvedFileName;
  if (file === undefined || isInProgram(program, file)) return file;
  // The import resolves to a referenced project's output, and the checker reads its source instead.
  const project = program.getProject();
  const [declaration] = project.checker.getSymbolAtLocation(specifier)?.declarations ?? [];
  return declaration?.resolve(project)?.getSourceFile().fileName ?? file;
});

export function referencesOf({ fileName, referencedFiles }: SourceFile): string[] {
  const directory = path.dirname(fileName);
  return referencedFiles.map((reference) => withSlashes(path.resolve(directory, reference.fileName)));
}

/** The files that `file` imports or references. */
export const importsOf = perProgram((program, file: string): readonly string[] => {
  const source = program.getSourceFile(file);
  if (!source) return [];
  return [
    ...source.imports.flatMap((specifier) => targetOf(program, specifier) ?? []),
    ...referencesOf(source),
  ];
});

/** `files` and what they import at any depth, through the files that `follow` accepts. */
export function importClosure(
  program: Program,
  files: readonly string[],
  follow: (file: string) => boolean,
): Set<string> {
  const found = new Set(files);
  for (const file of found) if (follow(file)) for (const next of importsOf(program, file)) found.add(next);
  return found;
}

/** Whether the file takes effect without an import. */
export function isAmbient(program: Program, file: string): boolean {
  const mayBeLibrary = path.basename(file).startsWith('lib.');
  if (mayBeLibrary && program.getSourceFileMetadata(file)?.isDefaultLibrary) return false;
  const { externalModuleIndicator, moduleAugmentations } = program.getSourceFile(file)!;
  // A JavaScript file with no imports is far more often a build's own output than a source of types.
  return externalModuleIndicator ? moduleAugmentations.length > 0 : /\.(tsx|[cm]?ts)$/.test(file);
}
