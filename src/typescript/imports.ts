import path from 'node:path';
import type { Node, StringLiteralLikeNode } from 'typescript/ast';
import type { API, Program } from 'typescript/sync';
import { withSlashes } from '../files/paths.js';
import { isOfDynkit } from '../packages/own-build.js';
import { ast } from './client.js';

/** The answers to one batch of requests are all in memory at once. */
const BATCH_SIZE = 200;

/** What is known of one program's imports. */
interface Graph {
  readonly files: ReadonlySet<string>;
  readonly targets: Map<Node | string, string | undefined>;
  readonly imports: Map<string, readonly string[]>;
  /** The files that `fetchImports` has asked about. */
  readonly fetched: Set<string>;
}

const graphs = new WeakMap<Program, Graph>();

function graphOf(program: Program): Graph {
  if (!graphs.has(program))
    graphs.set(program, {
      files: new Set(program.getSourceFileNames()),
      targets: new Map(),
      imports: new Map(),
      fetched: new Set(),
    });
  return graphs.get(program)!;
}

function* batches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) yield items.slice(start, start + BATCH_SIZE);
}

/**
 * A plain import statement leads to the same file from all files of one kind in one folder, so one round trip serves
 * them all. Referenced projects spoil that, since each has options of its own.
 */
export function questionOf(program: Program, specifier: Node): Node | string {
  const { parent } = specifier;
  const hasReferences = program.getProject().parsedCommandLine.projectReferences?.length;
  if (hasReferences || !ast.isImportDeclaration(parent) || parent.attributes) return specifier;
  const { dir, ext } = path.parse(specifier.getSourceFile().fileName);
  return [dir, ext, (specifier as StringLiteralLikeNode).text].join('\0');
}

/** Where an import resolves to a referenced project's output, the checker reads its source instead. */
function noteTarget(program: Program, specifier: Node, resolved: string | undefined): void {
  const { files, targets } = graphOf(program);
  const project = program.getProject();
  const isOutput = resolved !== undefined && !files.has(resolved);
  const declaration = isOutput ? project.checker.getSymbolAtLocation(specifier)?.declarations[0] : undefined;
  targets.set(
    questionOf(program, specifier),
    declaration?.resolve(project)?.getSourceFile().fileName ?? resolved,
  );
}

/** The file that an import's specifier leads to. */
export function targetOf(program: Program, specifier: Node): string | undefined {
  const { targets } = graphOf(program);
  const question = questionOf(program, specifier);
  if (!targets.has(question)) {
    const resolved = program.getResolvedModuleFromModuleSpecifier(specifier as StringLiteralLikeNode);
    noteTarget(program, specifier, resolved?.resolvedFileName);
  }
  return targets.get(question);
}

/** The files that `file` imports or references. */
export function importsOf(program: Program, file: string): readonly string[] {
  const { imports } = graphOf(program);
  if (!imports.has(file)) {
    const { imports: specifiers = [], referencedFiles = [] } = program.getSourceFile(file) ?? {};
    imports.set(file, [
      ...specifiers.flatMap((specifier) => targetOf(program, specifier) ?? []),
      ...referencedFiles.map(({ fileName }) => withSlashes(path.resolve(path.dirname(file), fileName))),
    ]);
  }
  return imports.get(file)!;
}

/** Asks for the syntax and the imports of many files in a few round trips. */
export function fetchImports(api: API, program: Program, files: readonly string[]): void {
  const { imports, targets, fetched } = graphOf(program);
  for (const some of batches(files.filter((file) => !imports.has(file) && !fetched.has(file)))) {
    for (const file of some) fetched.add(file);
    const sources = api.batch(...some.map((file) => program.getSourceFile.gen(file)));
    const specifiers = sources
      .flatMap((source) => source?.imports ?? [])
      .filter((each) => !targets.has(questionOf(program, each)));
    for (const asked of batches(specifiers as StringLiteralLikeNode[])) {
      const answers = api.batch(
        ...asked.map((each) => program.getResolvedModuleFromModuleSpecifier.gen(each)),
      );
      for (const [index, each] of asked.entries())
        noteTarget(program, each, answers[index]?.resolvedFileName);
    }
  }
}

/** `files` and what they import at any depth. dynkit's own import only each other, and are not followed. */
export function importClosure(api: API, program: Program, files: readonly string[]): Set<string> {
  const found = new Set(files);
  for (let level = files; level.length > 0;) {
    level = level.filter((file) => !isOfDynkit(file));
    fetchImports(api, program, level);
    const next = new Set(
      level.flatMap((file) => importsOf(program, file)).filter((file) => !found.has(file)),
    );
    for (const file of next) found.add(file);
    level = [...next];
  }
  return found;
}
