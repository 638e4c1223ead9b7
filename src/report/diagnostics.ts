import path from 'node:path';
import { codeFrameColumns } from '@babel/code-frame';
import type { Location, Problem } from '../model/problem.js';
import { withoutBom, withSlashes } from '../files/paths.js';

/** A problem, with the macro or command that met it and the place where that is used. */
export interface Diagnostic {
  readonly origin: string;
  readonly problem: Problem;
  readonly use?: Location | undefined;
}

/** A type can have thousands of faults of one kind, and each frame takes a pass over its file. */
const MAX_SHOWN = 100;

function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = withoutBom(text.slice(0, offset)).split(/\r\n?|[\n\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Such as `src/main.ts:3:7`. */
export function placeName({ file, text, start }: Location): string {
  const { line, column } = positionAt(text, start);
  return `${withSlashes(path.relative('.', file))}:${line}:${column}`;
}

function frame(location: Location): string {
  const { text, start, end } = location;
  const from = positionAt(text, start);
  const to = positionAt(text, end);
  const span = to.line === from.line ? { start: from, end: to } : { start: from };
  const code = codeFrameColumns(withoutBom(text), span, { linesAbove: 1, linesBelow: 1 });
  return `${placeName(location)}\n${code}`;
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
function describe({ origin, problem: { problem, remedy, location }, use }: Diagnostic): string {
  const places =
    use && location && contains(use, location) ? [{ ...location, file: use.file }] : [use, location];
  const frames = places.filter((place) => place !== undefined).map(frame);
  return [`${origin}: ${problem}`, ...frames, remedy].join('\n\n');
}

/** Equal for one fault, however many macros meet it. A fault with no place of its own has that of the use. */
export function faultKey({ problem: { problem, location }, use }: Diagnostic): string {
  const { file, text, start } = location ?? use ?? { file: '', text: '', start: 0 };
  // The checker and Babel disagree on a byte-order mark.
  return JSON.stringify([problem, file, text.length - start]);
}

/** One text for all of them, in which each fault stands once. */
export function describeAll(diagnostics: readonly Diagnostic[]): string {
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const key = faultKey(diagnostic);
    if (!distinct.has(key)) distinct.set(key, diagnostic);
  }
  const shown = [...distinct.values()].slice(0, MAX_SHOWN).map(describe);
  const rest = distinct.size > MAX_SHOWN ? [`… and ${distinct.size - MAX_SHOWN} more.`] : [];
  return [...shown, ...rest].join('\n\n');
}
