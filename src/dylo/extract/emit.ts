import type { SourceFile } from 'typescript/ast';
import type { Problem } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { missingLineBreaks, offsetBeforeBreaks, withLineBreaks } from './doc-lines.js';
import { Origins } from './origins.js';
import { problemOf, type Programs } from './programs.js';
import { hasModifier, nameOf } from './syntax.js';
import { View } from './view.js';

/** Starts the names under which unexported types are exported for the emitter's sake. */
export const EXPOSED_PREFIX = '__dylo_';

/** The module again, with each source replaced by the declarations that TypeScript emits for it. */
export interface Emitted {
  readonly view: View;
  readonly origins: Origins;
  /** Where the emitter could not write a type. That matters only if the consumer needs it. */
  readonly problems: readonly Problem[];
}

/** The emitter cannot name another file's unexported type, and drops a class that no export mentions. */
function exportOfHiddenTypes(source: SourceFile): string {
  const types = source.statements.filter(
    (node) =>
      (ast.isInterfaceDeclaration(node) ||
        ast.isTypeAliasDeclaration(node) ||
        ast.isClassDeclaration(node) ||
        ast.isEnumDeclaration(node)) &&
      !hasModifier(node, 'export'),
  );
  if (types.length === 0 || !source.externalModuleIndicator) return '';
  const list = [...new Set(types.map(nameOf))].map((name) => `${name} as ${EXPOSED_PREFIX}${name}`);
  return `\nexport { ${list.join(', ')} };\n`;
}

export function emitDeclarations(programs: Programs, sources: View): Emitted {
  const entry = sources.entry.fileName;
  const compiled = sources.ownSources().filter(({ fileName }) => !/\.(d\.[cm]?ts|json)$/.test(fileName));
  const names = compiled.map(({ fileName }) => fileName);
  const breaks = new Map<string | undefined, number[]>(
    compiled.map((source) => [source.fileName, missingLineBreaks(source)]),
  );
  const prepared = compiled.flatMap((source) => {
    const text = withLineBreaks(source.text, breaks.get(source.fileName)!) + exportOfHiddenTypes(source);
    return text === source.text ? [] : [[source.fileName, text] as const];
  });
  const program =
    prepared.length > 0 ? programs.open([entry], { files: Object.fromEntries(prepared) }) : sources.program;
  const { outputFiles, diagnostics } = program.getDeclarationEmit(names);
  const sourceOf = new Map<string, string>(
    [...outputFiles].map(([file, { sourceFileName }]) => [file, sourceFileName!]),
  );
  const files = Object.fromEntries([...outputFiles].map(([file, { text }]) => [file, text]));
  // Declarations lose the imports that only code used, and would lose the globals that came with them.
  const packageFiles = sources.program.getSourceFileNames().filter((file) => sources.isFromPackage(file));
  const declarations = programs.open([...sourceOf.keys(), ...packageFiles], { files, removedPaths: names });
  const [emittedEntry] = [...sourceOf].find(([, source]) => source === entry)!;
  return {
    view: new View(
      programs.api,
      declarations,
      emittedEntry,
      (file) => sourceOf.has(file) || sources.isOwn(file),
    ),
    origins: new Origins(sources, sourceOf),
    problems: diagnostics.map((diagnostic) => {
      const [pos, end] = [diagnostic.pos, diagnostic.end].map((offset) =>
        offsetBeforeBreaks(offset, breaks.get(diagnostic.fileName) ?? []),
      ) as [number, number];
      return problemOf(
        sources.program,
        { ...diagnostic, pos, end },
        'TypeScript cannot write this type: ',
        'Give it a type annotation.',
      );
    }),
  };
}
