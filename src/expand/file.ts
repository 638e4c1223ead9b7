import path from 'node:path';
import type { BabelFile, NodePath } from '@babel/core';
import * as t from '@babel/types';
import { headingOf, keepFirst } from '../emit/heading.js';
import { printInertCode, printInertHead } from '../emit/inert.js';
import { Prelude, preludePathOf } from '../emit/prelude.js';
import { updateScopes } from '../emit/scope-update.js';
import type { GlobInput, Inputs } from '../inputs/dependencies.js';
import { TypeReads } from '../inputs/type-memory.js';
import type { Location } from '../model/problem.js';
import { shortHash } from '../files/hash.js';
import { manifestPlaces, type Package, packageOf, pathInPackage } from '../packages/package.js';
import { realPath } from '../files/paths.js';
import { helperModuleOf } from '../packages/runtime-package.js';
import type { SourceText } from '../read/index.js';
import type { Host } from './host.js';
import type { PluginOptions } from './options.js';
import { noteNamesInPatternDecorators } from './pattern-decorators.js';
import { type ImportForm, relativeSpecifier } from './specifier.js';

function hasJsx(program: t.Program): boolean {
  let found = false;
  t.traverseFast(program, (node) => void (found ||= t.isJSXElement(node) || t.isJSXFragment(node)));
  return found;
}

/** One file while its macros are expanded. */
export class MacroFile {
  /** A real path. Text that came without a name gets one from its content, in Babel's working directory. */
  readonly path: string;
  /** The searches whose outcome went into the output. */
  readonly globs: GlobInput[] = [];
  /** The macros that the file uses. */
  readonly macroNames = new Set<string>();
  /** Every use as written, so that a macro can tell dynkit's decorators from other people's. */
  readonly macroNodes = new Set<t.Node>();
  /** Whether the file got its macros by `require`, in which case generated code uses it too. */
  isCommonJs = false;
  readonly nameCounts = new Map<string, number>();
  readonly #preludes = new Map<t.Node, Prelude>();
  readonly #heading: readonly t.Comment[];
  #package: Package | undefined;
  #typeReads: TypeReads | undefined;

  constructor(
    readonly babel: BabelFile,
    readonly options: PluginOptions,
    readonly host: Host,
    /** A file that a search found is only read, for the sake of the file that is expanded. */
    private readonly role: 'expanded' | 'found' = 'found',
  ) {
    const { filename, cwd } = babel.opts;
    this.path = realPath(path.resolve(cwd ?? '.', filename ?? `unnamed-${shortHash(this.text)}`));
    this.#heading = headingOf(this.program.node);
  }

  get text(): string {
    return this.babel.code ?? '';
  }

  get program(): NodePath<t.Program> {
    return this.babel.path;
  }

  get package(): Package {
    return (this.#package ??= packageOf(this.path));
  }

  get helperModule(): string {
    return helperModuleOf(this.package.manifest);
  }

  /** What the output depends on so far, besides the file's own text. */
  get inputs(): Inputs {
    const files = this.#package ? manifestPlaces(this.#package, this.path) : [];
    return { files, globs: this.globs, typesIn: this.#typeReads };
  }

  get pathInPackage(): string {
    return pathInPackage(this.package, this.path);
  }

  /** Asking for this makes types an input. */
  get typeReads(): TypeReads {
    if (this.#typeReads) return this.#typeReads;
    const isTypeScript = /\.(tsx|[cm]?ts)$/.test(this.path);
    const file = isTypeScript ? this.path : this.path + (hasJsx(this.program.node) ? '.tsx' : '.ts');
    const { warnings: _, ...options } = this.options;
    return (this.#typeReads = new TypeReads({ file, text: this.text }, JSON.stringify([this.role, options])));
  }

  /** The file as the checker is shown it. */
  get source(): SourceText {
    return this.typeReads.source;
  }

  locationOf({ start, end }: t.Node): Location | undefined {
    return start == null || end == null ? undefined : { file: this.path, text: this.text, start, end };
  }

  specifierOf(file: string, form: ImportForm = 'static'): string {
    return relativeSpecifier(this, file, form);
  }

  preludeOf(use: NodePath): Prelude {
    const preludePath = preludePathOf(use);
    let prelude = this.#preludes.get(preludePath.node);
    if (!prelude) this.#preludes.set(preludePath.node, (prelude = new Prelude(preludePath, this)));
    return prelude;
  }

  /** `outputs` are the nodes that macros made, each with the place of its macro. `kept` are the statements that hold none. */
  finish(outputs: readonly (readonly [t.Node, NodePath])[], kept: ReadonlySet<t.Node>): void {
    const hoisted = [...this.#preludes.values()].flatMap((prelude) =>
      prelude.finish().map((statement) => [statement, prelude.path] as const),
    );
    const { textSyntax: level, writesSourceMap } = this.host;
    const atTop = hoisted.flatMap(([statement, at]) => (at === this.program ? statement : []));
    const hidden = level === 'any' ? printInertHead(this.program.node, atTop) : new Set<string>();
    const inTree = new Set(this.program.node.body);
    const isLeft = ([statement, at]: (typeof hoisted)[number]): boolean =>
      at !== this.program || inTree.has(statement);
    for (const [node, at] of [...hoisted.filter(isLeft), ...outputs]) {
      // In a mock's factory, Jest would take the text for a variable from outside.
      if (level && preludePathOf(at).isProgram())
        printInertCode(node, at, { level, hidden, isOneLine: writesSourceMap && at !== this.program });
    }
    keepFirst(this.#heading, this.program.node);
    updateScopes(this.program, kept);
    noteNamesInPatternDecorators(this.program, this.text);
  }
}
