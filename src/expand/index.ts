import type { BabelFile } from '@babel/core';
import generate from '@babel/generator';
import { reportDependencies } from '../integrations/expand-for-tool.js';
import { Problem } from '../model/problem.js';
import { reportProblem } from '../project/report.js';
import { MacroFile } from './file.js';
import { findUses } from './find.js';
import * as macroExports from './macros.js';
import { checkPluginOptions } from './options.js';
import type { Macro, MacroUse } from './use.js';

const macros = new Map<string, Macro>(Object.entries(macroExports));

function printExpansion(use: MacroUse, hoisted: readonly object[]): void {
  const nodes = [...hoisted, ...use.output] as Parameters<typeof generate>[0][];
  const heading = `// ${use.name} at ${use.unit.pathInPackage}:${use.node.loc?.start.line ?? 0}`;
  // Standard output may be carrying the compiled file.
  console.error([heading, ...nodes.map((node) => generate(node).code)].join('\n'));
}

function expandUse(use: MacroUse): void {
  try {
    const macro =
      macros.get(use.name) ??
      use.fail('There is no such macro.', `The macros are ${[...macros.keys()].sort().join(', ')}.`);
    const { hoisted } = use.prelude;
    const hoistedBefore = hoisted.length;
    macro(use);
    if (use.isDebugged) printExpansion(use, hoisted.slice(hoistedBefore));
  } catch (error) {
    throw error instanceof Problem ? reportProblem(use.name, error, use.unit.locationOf(use.node)) : error;
  }
}

/** Expands every macro in a file and removes their imports. A second call finds nothing left to do. */
export function expandFile(file: BabelFile, options: object | undefined): void {
  try {
    const unit = new MacroFile(file, checkPluginOptions(options));
    const { uses, declarations } = findUses(unit);
    if (declarations.length === 0) return;
    for (const { name, node } of uses) {
      unit.macroNames.add(name);
      unit.macroNodes.add(node);
    }
    try {
      for (const use of uses) expandUse(use);
    } finally {
      // After a failure too, or a watcher would miss a fix made in another file.
      reportDependencies(unit);
    }
    for (const declaration of declarations) declaration.remove();
    unit.finish();
  } catch (error) {
    throw error instanceof Problem ? reportProblem('dynkit', error) : error;
  }
}
