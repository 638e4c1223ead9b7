import type { Program } from 'typescript/sync';

/** `compute`, done once for each program and file. */
export function perProgram<Value>(
  compute: (program: Program, file: string) => Value,
): (program: Program, file: string) => Value {
  const programs = new WeakMap<Program, Map<string, Value>>();
  return (program, file) => {
    let known = programs.get(program);
    if (!known) programs.set(program, (known = new Map()));
    if (!known.has(file)) known.set(file, compute(program, file));
    return known.get(file)!;
  };
}

/** The client remembers the syntax too, but normalizes the path anew each time. */
export const sourceFileIn = perProgram((program, file) => program.getSourceFile(file));
