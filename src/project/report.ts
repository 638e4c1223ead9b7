import path from 'node:path';
import { codeFrameColumns } from '@babel/code-frame';
import type { Location, Problem } from '../model/problem.js';
import { withoutBom, withSlashes } from './paths.js';

/** Babel's tools print an error's stack, and babel-plugin-macros rewrites errors of any other name. */
class MacroError extends Error {
  override readonly name = 'MacroError';

  constructor(message: string) {
    super(message);
    this.stack = `${this.name}: ${message}`;
  }
}

function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = withoutBom(text.slice(0, offset)).split(/\r\n?|[\n\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function frame({ file, text, start, end }: Location): string {
  const from = positionAt(text, start);
  const to = positionAt(text, end);
  const span = to.line === from.line ? { start: from, end: to } : { start: from };
  const code = codeFrameColumns(withoutBom(text), span, { linesAbove: 1, linesBelow: 1 });
  return `${withSlashes(path.relative('.', file))}:${from.line}:${from.column}\n${code}`;
}

function contains(outer: Location, inner: Location): boolean {
  // The checker's text has lost any byte-order mark.
  const shift = outer.text.length - inner.text.length;
  return (
    withoutBom(outer.text) === withoutBom(inner.text) &&
    outer.start <= inner.start + shift &&
    inner.end + shift <= outer.end
  );
}

/** The cause, a frame at the user's line, another at the offending place if that is elsewhere, and the remedy. */
export function reportProblem(macro: string, { problem, remedy, location }: Problem, use?: Location): Error {
  const places =
    use && location && contains(use, location) ? [{ ...location, file: use.file }] : [use, location];
  const frames = places.filter((place) => place !== undefined).map(frame);
  return new MacroError([`${macro}: ${problem}`, ...frames, remedy].join('\n\n'));
}
