import path from 'node:path';
import type { BabelFile, NodePath } from '@babel/core';
import * as t from '@babel/types';
import { Prelude, preludePathOf } from '../emit/prelude.js';
import type { Location } from '../model/problem.js';
import { shortHash } from '../project/hash.js';
import { type Package, packageOf, pathInPackage } from '../project/package.js';
import { realPath } from '../project/paths.js';
import type { SourceText } from '../typescript/workspace.js';
import type { PluginOptions } from './options.js';

/** A search whose outcome went into the output. `patterns` are relative to `directory`. */
export interface GlobDependency {
  readonly directory: string;
  readonly patterns: readonly string[];
  readonly matches: readonly string[];
}

/** What the output depends on, besides the file's own text. */
export interface Inputs {
  /** Whether a macro read types, and so whatever the checker would look at. */
  readsTypes: boolean;
  readonly files: Set<string>;
  readonly globs: GlobDependency[];
}

function hasJsx(program: t.Program): boolean {
  let found = false;
  t.traverseFast(program, (node) => void (found ||= t.isJSXElement(node) || t.isJSXFragment(node)));
  return found;
}

/** One file while its macros are expanded. */
export class MacroFile {
  /** A real path. Text that came without a name gets one from its content, in Babel's working directory. */
  readonly file: string;
  readonly inputs: Inputs = { readsTypes: false, files: new Set(), globs: [] };
  /** The macros that the file uses. */
  readonly macroNames = new Set<string>();
  /** Every use as written, so that a macro can tell dynkit's decorators from other people's. */
  readonly macroNodes = new Set<t.Node>();
  /** Whether the file got its macros by `require`, in which case generated code uses it too. */
  isCommonJs = false;
  readonly #preludes = new Map<t.Node, Prelude>();
  #package: Package | undefined;
  #source: SourceText | undefined;

  constructor(
    readonly babel: BabelFile,
    readonly options: PluginOptions,
  ) {
    const { filename, cwd } = babel.opts;
    this.file = realPath(path.resolve(cwd ?? '.', filename ?? `unnamed-${shortHash(this.text)}`));
  }

  get text(): string {
    return this.babel.code ?? '';
  }

  get program(): NodePath<t.Program> {
    return this.babel.path;
  }

  /** The tool that runs Babel, such as `babel-jest`. */
  get callerName(): string | undefined {
    return this.babel.opts.caller?.name;
  }

  get package(): Package {
    this.#package ??= packageOf(this.file);
    if (this.#package.manifestFile) this.inputs.files.add(this.#package.manifestFile);
    return this.#package;
  }

  get pathInPackage(): string {
    return pathInPackage(this.package, this.file);
  }

  /** The file as the checker is shown it. */
  get source(): SourceText {
    const extension = (): string => (hasJsx(this.program.node) ? '.tsx' : '.ts');
    return (this.#source ??= {
      file: /\.(tsx|[cm]?ts)$/.test(this.file) ? this.file : this.file + extension(),
      text: this.text,
    });
  }

  locationOf({ start, end }: t.Node): Location | undefined {
    return start == null || end == null ? undefined : { file: this.file, text: this.text, start, end };
  }

  preludeOf(use: NodePath): Prelude {
    const preludePath = preludePathOf(use);
    let prelude = this.#preludes.get(preludePath.node);
    if (!prelude) this.#preludes.set(preludePath.node, (prelude = new Prelude(preludePath, this.isCommonJs)));
    return prelude;
  }

  finish(): void {
    for (const prelude of this.#preludes.values()) prelude.finish();
    // The TypeScript preset drops imports that its scope does not know to be used.
    this.program.scope.crawl();
  }
}
