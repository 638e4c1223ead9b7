import type { BabelFile } from '@babel/core';
import type { Node } from '@babel/types';
import type { Inputs } from '../inputs/dependencies.js';
import { problemsIn } from '../model/problem.js';
import type { Diagnostic } from '../report/diagnostics.js';
import { declarationWarnings } from './declarations.js';
import { MacroFile } from './file.js';
import { findUses } from './find.js';
import type { Host } from './host.js';
import { MACROS } from './macros.js';
import type { PluginOptions } from './options.js';
import { runtimeRangeErrors } from './runtime-range.js';
import type { MacroUse } from './use.js';

/** All that expanding a file gives, besides the changes to its syntax tree. */
export interface Expansion {
  /** The file's real path. */
  readonly path: string;
  /** With any of these, the syntax tree is half done and must not be used. */
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The code of each use that has `debug: true`. */
  readonly debugOutput: readonly string[];
  /** Given after a failure too, or a watcher would miss a fix that is made in another file. */
  readonly inputs: Inputs;
  readonly isCommonJs: boolean;
  /** The top-level statements that are as they were written. */
  readonly kept: ReadonlySet<Node>;
}

/** Expands one use, and gives what `debug: true` should print. */
function expandUse(use: MacroUse, host: Host): string | undefined {
  const macro =
    MACROS.get(use.name)?.() ??
    use.fail('There is no such macro.', `The macros are ${[...MACROS.keys()].sort().join(', ')}.`);
  const { written } = use.prelude;
  const writtenBefore = written.length;
  macro.emit(macro.read(use), use);
  if (!use.isDebugged) return undefined;
  const nodes = [...written.slice(writtenBefore), ...use.output] as Node[];
  const heading = `// ${use.name} at ${use.file.pathInPackage}:${use.line}`;
  return [heading, ...nodes.map((node) => host.print(node))].join('\n');
}

/** Expands every macro in a file and removes their imports. A file that has none, or none left, gives `undefined`. */
export function expandFile(babel: BabelFile, options: PluginOptions, host: Host): Expansion | undefined {
  const file = new MacroFile(babel, options, host, 'expanded');
  const { uses, declarations, problems } = findUses(file);
  if (declarations.length + problems.length === 0) return undefined;
  const kept = new Set<Node>(file.program.node.body);
  for (const path of [...uses.map(({ reference }) => reference), ...declarations])
    kept.delete(path.find(({ parent }) => parent === file.program.node)!.node);
  for (const { name, node } of uses) {
    file.macroNames.add(name);
    file.macroNodes.add(node);
  }
  const errors: Diagnostic[] = problems.map((problem) => ({ origin: 'dynkit', problem }));
  const warnings: Diagnostic[] = [];
  const debugOutput: string[] = [];
  for (const use of uses) {
    const about = { origin: use.name, use: file.locationOf(use.node) };
    try {
      const printed = expandUse(use, host);
      if (printed) debugOutput.push(printed);
    } catch (error) {
      for (const problem of problemsIn(error)) errors.push({ ...about, problem });
    }
    for (const problem of use.warnings) warnings.push({ ...about, problem });
  }
  if (errors.length === 0 && uses.length > 0) errors.push(...runtimeRangeErrors(file));
  if (errors.length === 0) {
    if (!host.writesDeclarations) warnings.push(...declarationWarnings(file));
    for (const declaration of declarations) declaration.remove();
    file.finish(
      uses.flatMap((use) => use.output.map((node) => [node, use.reference] as const)),
      kept,
    );
  }
  return {
    path: file.path,
    errors,
    warnings,
    debugOutput,
    inputs: file.inputs,
    isCommonJs: file.isCommonJs,
    kept,
  };
}
