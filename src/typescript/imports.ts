import path from 'node:path';
import type { SourceFile, StringLiteralLikeNode } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { withSlashes } from '../project/paths.js';

const importsByProgram = new WeakMap<Program, Map<string, readonly string[]>>();

function readImports(program: Program, source: SourceFile): string[] {
  const modules = source.imports.flatMap(
    (specifier) =>
      program.getResolvedModuleFromModuleSpecifier(specifier as StringLiteralLikeNode)?.resolvedFileName ??
      [],
  );
  const directory = path.dirname(source.fileName);
  const references = source.referencedFiles.map(({ fileName }) =>
    withSlashes(path.resolve(directory, fileName)),
  );
  return [...modules, ...references];
}

/** The files that `file` imports or references. */
export function importsOf(program: Program, file: string): readonly string[] {
  let known = importsByProgram.get(program);
  if (!known) importsByProgram.set(program, (known = new Map()));
  let imports = known.get(file);
  if (!imports) {
    const source = program.getSourceFile(file);
    known.set(file, (imports = source ? readImports(program, source) : []));
  }
  return imports;
}

/** `file` and what it imports at any depth, nearest first, through the files that `follow` accepts. */
export function* importClosure(
  program: Program,
  file: string,
  follow: (file: string) => boolean,
): Generator<string> {
  const found = new Set([file]);
  for (const current of found) {
    yield current;
    if (current === file || follow(current)) for (const next of importsOf(program, current)) found.add(next);
  }
}
