import { existsSync } from 'node:fs';
import path from 'node:path';
import type { BabelFile, BabelFileResult } from '@babel/core';
import type { PluginOptions } from '../../expand/options.js';
import { type Dependencies, findChange, globSearch, mergeDependencies } from '../../inputs/dependencies.js';
import { MACRO_MODULE } from '../../model/macro-module.js';
import { chosenConfig } from '../../packages/chosen-config.js';
import { ancestors } from '../../files/paths.js';
import { ExpansionCache } from './expansion-cache.js';
import { outcomeOf, printWarnings, type Warning } from './outcome.js';
import { transformMacros } from './own-babel.js';

export interface Output {
  readonly code: string;
  readonly map: BabelFileResult['map'];
}

/** A failure has dependencies too: the fix may lie in any of them. */
export interface ExpandedFile {
  readonly result: Output | Error;
  readonly dependencies: Dependencies;
}

/** Warnings are kept, so that a warm build prints them too. */
interface Stored {
  readonly output: Output;
  readonly warnings: readonly Warning[];
}

function projectRoot(file: string): string {
  const own = path.dirname(file);
  return [...ancestors(own)].find((directory) => existsSync(path.join(directory, 'package.json'))) ?? own;
}

/** Expands files for a bundler, each only when it or something that it depends on has changed. */
export class Expander {
  /** Whether Vitest runs the output. */
  isForTests = false;
  /** The tool to expand for, if its output does not run in place. */
  caller: string | undefined;
  readonly #store = new ExpansionCache<Stored>();

  static readonly #shared = new Map<string, Expander>();

  constructor(private readonly options: PluginOptions) {}

  /** One for all callers with the same settings, so that they share what it holds in memory. */
  static shared(options: PluginOptions, isForTests = false): Expander {
    const key = JSON.stringify([options, isForTests]);
    if (!this.#shared.has(key)) this.#shared.set(key, Object.assign(new Expander(options), { isForTests }));
    return this.#shared.get(key)!;
  }

  /** `undefined` for a file that has no macros. */
  expand(file: string, text: string): ExpandedFile | undefined {
    if (!text.includes(MACRO_MODULE)) return undefined;
    const variant = JSON.stringify([this.options, this.isForTests, this.caller, chosenConfig()]);
    const stored = this.#store.get(file, variant, text);
    if (stored) {
      printWarnings(stored.value.warnings);
      return { result: stored.value.output, dependencies: stored.dependencies };
    }
    const expanded = this.#expandAnew(variant, file, text);
    // A watcher may never tell of a write that came before it began to watch the file.
    const isOvertaken = expanded && findChange({ files: expanded.dependencies.files, searches: [] });
    return isOvertaken ? this.#expandAnew(variant, file, text) : expanded;
  }

  #expandAnew(variant: string, file: string, text: string): ExpandedFile | undefined {
    let babelFile: BabelFile | undefined;
    const result = this.#transform(file, text, (seen) => (babelFile = seen));
    const outcome = babelFile && outcomeOf(babelFile);
    const dependencies = outcome?.dependencies;
    if (result instanceof Error) {
      // What is missing may be a file that has yet to be written.
      const anyNewFile = { files: {}, searches: [globSearch(projectRoot(file), ['**/*'])] };
      return {
        result,
        dependencies: dependencies ? mergeDependencies(dependencies, anyNewFile) : anyNewFile,
      };
    }
    if (!outcome || !dependencies) return undefined;
    this.#store.set(file, variant, text, {
      value: { output: result, warnings: outcome.warnings },
      dependencies,
    });
    return { result, dependencies };
  }

  #transform(file: string, text: string, inspect: (file: BabelFile) => void): Output | Error {
    try {
      const { options, isForTests, caller } = this;
      const { code, map } = transformMacros({
        file,
        text,
        options,
        isForTests,
        inspect,
        ...(caller && { caller }),
      });
      return { code: code ?? '', map };
    } catch (error) {
      return error instanceof Error ? error : new Error(String(error));
    }
  }
}
