// A build asks the same first questions about every file with a macro. Once it has shown that it reads many files,
// those questions are asked about the next ones too, in the same round trips.
import type { Node, SourceFile } from 'typescript/ast';
import type { Program, Type } from 'typescript/sync';
import { MACRO_MODULE } from '../model/macro-module.js';
import { ast } from '../typescript/client.js';
import { fetchImports } from '../typescript/imports.js';
import { isNameOrLiteral, typeArgumentsOf } from '../typescript/nodes.js';
import { macroNamesOf } from '../typescript/outline.js';
import { sourceFileIn } from '../typescript/per-program.js';
import type { Project } from '../typescript/project.js';
import { memoized, shortTextsOf, typesOfNodes } from './answers.js';
import { evidentText, type ReadContext } from './context.js';
import { declarationsAtHand } from './evident.js';
import {
  prefetchFields,
  prefetchMembers,
  prefetchNames,
  prefetchParts,
  prefetchSignatures,
} from './prefetch.js';
import { symbolsInScopes } from './references.js';

/** A process that reads fewer files than this asks about no others. */
const FEWEST_READ = 4;
/** The answers about one group of files are all in memory at once. */
const MOST_AT_ONCE = 50;

/** Guesses which of a program's files will be read next: those that follow in the order of names. */
class Forecast {
  readonly #files: readonly string[];
  readonly #positions: ReadonlyMap<string, number>;
  readonly #read = new Set<string>();
  /** The files that were guessed, and have not come yet. */
  readonly #expected = new Set<string>();

  constructor({ reader }: Project) {
    const withMacros = [...reader.texts].filter(([, text]) => text.includes(MACRO_MODULE));
    this.#files = withMacros.map(([file]) => file).sort();
    this.#positions = new Map(this.#files.map((file, position) => [file, position]));
  }

  /** No more files are ever expected than have been read, so at most half of the files are guessed wrongly. */
  after(file: string): string[] {
    const position = this.#read.has(file) ? undefined : this.#positions.get(file);
    this.#read.add(file);
    if (this.#expected.delete(file) || position === undefined || this.#read.size < FEWEST_READ) return [];
    const room = Math.min(this.#read.size - this.#expected.size, MOST_AT_ONCE);
    const next = this.#files
      .slice(position + 1, position + 1 + room)
      .filter((other) => !this.#read.has(other) && !this.#expected.has(other));
    for (const other of next) this.#expected.add(other);
    return next;
  }
}

const forecastFor = memoized((_: Program, project: Project) => new Forecast(project));

/** How far into its types a call reads. Each step is asked for only where it is needed, since one field can cost seconds. */
const READS_MEMBERS = /^dyn_inventory</;
const READS_SIGNATURES = /^(dynamic_proxy|dyn_trait|mock_of)<|\bhooks: true\b/;
const READS_DATA = /^(dynamic_call|schema_of)<|\b(codecs|schemas): true\b/;

function macroCallsIn(source: SourceFile): Node[] {
  const names = macroNamesOf(source) ?? [];
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (!names.some((name) => source.text.slice(node.pos, node.end).includes(name))) return;
    const callee = ast.isCallExpression(node) ? node.expression.getText() : '';
    if (names.includes(callee)) found.push(node);
    node.forEachChild(visit);
  };
  visit(source);
  return found;
}

function prefetchTypes(context: ReadContext, calls: readonly Node[]): void {
  const typesIn = (kind: RegExp): Type[] => {
    const chosen = calls.filter((call) => kind.test(call.getText()));
    return typesOfNodes(context, chosen.flatMap(typeArgumentsOf).filter(isNameOrLiteral));
  };
  const objectsIn = (kind: RegExp): Type[] => typesIn(kind).filter((type) => type.isObjectType());
  const types = typesIn(/^/);
  prefetchMembers(context, objectsIn(READS_MEMBERS));
  const data = [...typesIn(READS_DATA), ...prefetchSignatures(context, objectsIn(READS_DATA))];
  const inSignatures = prefetchSignatures(context, objectsIn(READS_SIGNATURES));
  const outer = [...types, ...data, ...inSignatures];
  const typeArguments = prefetchParts(context, outer);
  prefetchNames(context, inSignatures);
  const fields = [...prefetchParts(context, data), ...prefetchFields(context, data)];
  const inner = [...typeArguments, ...fields];
  prefetchParts(context, inner);
  prefetchFields(context, fields);
  const declarations = types.flatMap((type) => declarationsAtHand(context, type));
  typesOfNodes(context, declarations);
  const unnamed = [...outer, ...inner].filter((type) => evidentText(type) === undefined);
  shortTextsOf(context, unnamed);
}

/** Call this before each read. It changes no answer, only when the answer comes. */
export function readAhead(project: Project, context: ReadContext): void {
  const { api, program, source } = context;
  const next = program === project.program ? forecastFor(program, project).after(source.fileName) : [];
  if (next.length === 0) return;
  // These come one by one, since a batch would carry them as text, which costs more than the round trips.
  const sources = [source, ...next.flatMap((file) => sourceFileIn(program, file) ?? [])];
  fetchImports(api, program, next);
  symbolsInScopes(context, sources);
  prefetchTypes(context, sources.flatMap(macroCallsIn));
}
