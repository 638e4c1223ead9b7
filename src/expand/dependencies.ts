import type { Unit } from './core/unit.js';

/** Tells the tool that runs Babel which files the output depends on. */
export function reportDependencies(unit: Unit): void {
  const { files, globs } = unit.inputs;
  Object.assign(unit.babel.metadata, { dynkit: { files: [...files], globs } });
}
