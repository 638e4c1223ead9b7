import type { Node, SourceFile } from 'typescript/ast';
import type { Problem } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { enclosingNodes } from '../../typescript/nodes.js';
import { type Edit, edited, insertion } from './cuts.js';
import { type Open, problemOf } from './programs.js';
import { descendants, hasModifier, membersOf, nameOf, unitOf, unitsIn } from './syntax.js';
import { View } from './view.js';

/** Starts the names under which unexported types are exported for the emitter's sake. */
export const EXPOSED_PREFIX = '__dylo_';
/** The rest of a line, if it holds a doc comment and goes on to the declaration. */
const INLINE_DOC = /^[ \t]*\/\*\*(?:(?!\*\/)[^])*\*\/[ \t]*$/;

/** The module again, with each source replaced by the declarations that TypeScript emits for it. */
export interface Emitted {
  readonly sources: View;
  readonly view: View;
  readonly files: readonly SourceFile[];
  /** The source of a unit or member, which holds its marks and the place to show. For what was made up, itself. */
  readonly originOf: (place: Node) => Node;
  /** Where the emitter could not write a type. That matters only if the consumer needs it. */
  readonly problems: readonly Problem[];
}

const isType = (node: Node): boolean => ast.isInterfaceDeclaration(node) || ast.isTypeAliasDeclaration(node);

/** The emitter cannot name another file's unexported type, and drops a class that no export mentions. */
function exportOfHiddenTypes(source: SourceFile): string {
  const types = source.statements
    .filter((node) => isType(node) || ast.isClassDeclaration(node) || ast.isEnumDeclaration(node))
    .filter((node) => !hasModifier(node, 'export'));
  if (types.length === 0 || !source.externalModuleIndicator) return '';
  const list = [...new Set(types.map(nameOf))].map((name) => `${name} as ${EXPOSED_PREFIX}${name}`);
  return `\nexport { ${list.join(', ')} };\n`;
}

/** The emitter drops a doc comment that shares a line with what precedes it, or gives it to the previous member. */
function missingLineBreaks(source: SourceFile): Edit[] {
  const declarationsIn = (node: Node): readonly Node[] =>
    ast.isSourceFile(node) || ast.isModuleBlock(node) ? node.statements : membersOf(node);
  return [...new Set([...descendants(source)].flatMap(declarationsIn))]
    .filter((node) => node.pos > 0 && INLINE_DOC.test(source.text.slice(node.pos, node.getStart())))
    .map(({ pos }) => insertion(pos, '\n'))
    .sort((a, b) => a.start - b.start);
}

/** The same for a unit or member of the source `file`, and for its emitted declaration. */
function keyOf(file: string | undefined, place: Node): string {
  const unit = [place, ...enclosingNodes(place)].find((node) => unitOf(node) === node) ?? place;
  const meaning = isType(unit) ? 'type' : ast.isModuleDeclaration(unit) ? 'namespace' : 'value';
  const member = place === unit ? [] : [hasModifier(place, 'static'), nameOf(place)];
  return JSON.stringify([file, meaning, nameOf(unit), member]);
}

export function emitDeclarations(sources: View, open: Open): Emitted {
  const entry = sources.entry.fileName;
  const compiled = sources.ownSources().filter(({ fileName }) => !/\.(d\.[cm]?ts|json)$/.test(fileName));
  const names = compiled.map(({ fileName }) => fileName);
  const breaks = new Map<string | undefined, Edit[]>(
    compiled.map((one) => [one.fileName, missingLineBreaks(one)]),
  );
  const prepared = compiled.flatMap((source) => {
    const text = edited(source.text, breaks.get(source.fileName)!) + exportOfHiddenTypes(source);
    return text === source.text ? [] : [[source.fileName, text] as const];
  });
  const program = prepared.length > 0 ? open([entry], Object.fromEntries(prepared)) : sources.program;
  const { outputFiles, diagnostics } = program.getDeclarationEmit(names);
  const sourceOf = new Map<string, string>(
    [...outputFiles].map(([file, one]) => [file, one.sourceFileName!]),
  );
  const texts = Object.fromEntries([...outputFiles].map(([file, { text }]) => [file, text]));
  // Declarations lose the imports that only code used, and would lose the globals that came with them.
  const packageFiles = sources.program
    .getSourceFileNames()
    .filter((file) => sources.homeOf(file) === 'package');
  const declarations = open([...sourceOf.keys(), ...packageFiles], texts, names);
  const [emittedEntry] = [...sourceOf].find(([, source]) => source === entry)!;
  const isOwnFile = (file: string): boolean => sourceOf.has(file) || sources.homeOf(file) === 'module';
  // Of several overloads, the first stays in the map.
  const places = compiled
    .flatMap(unitsIn)
    .filter(nameOf)
    .flatMap((unit) => [unit, ...membersOf(unit)]);
  const origins = new Map(
    places.reverse().map((place) => [keyOf(place.getSourceFile().fileName, place), place]),
  );
  return {
    sources,
    view: new View(sources.api, declarations, emittedEntry, isOwnFile),
    files: [...sourceOf.keys()].flatMap((file) => declarations.getSourceFile(file) ?? []),
    originOf: (place) => origins.get(keyOf(sourceOf.get(place.getSourceFile().fileName), place)) ?? place,
    problems: diagnostics.map((diagnostic) => {
      const beforeBreaks = (offset: number): number =>
        offset -
        (breaks.get(diagnostic.fileName) ?? []).filter(({ start }, index) => start + index < offset).length;
      const moved = { ...diagnostic, pos: beforeBreaks(diagnostic.pos), end: beforeBreaks(diagnostic.end) };
      return problemOf(
        sources.program,
        moved,
        'TypeScript cannot write this type: ',
        'Give it a type annotation.',
      );
    }),
  };
}
