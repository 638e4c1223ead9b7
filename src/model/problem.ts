/** A stretch of a source file. It carries the text, which may differ from the disk. */
export interface Location {
  readonly file: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Something that the user must fix: what is wrong, what to do about it, and where. */
export class Problem extends Error {
  constructor(
    readonly problem: string,
    readonly remedy: string,
    readonly location?: Location,
  ) {
    super(`${problem}\n${remedy}`);
  }
}

/** Several problems, thrown as one. Code that expects one sees the first. */
class ProblemList extends Problem {
  constructor(readonly problems: readonly Problem[]) {
    super(problems[0]!.problem, problems[0]!.remedy, problems[0]!.location);
  }
}

/** The problems that were thrown as `error`. Any other error is a bug, and is thrown again. */
export function problemsIn(error: unknown): readonly Problem[] {
  if (error instanceof ProblemList) return error.problems;
  if (error instanceof Problem) return [error];
  throw error;
}

export function throwAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw problems.length === 1 ? problems[0]! : new ProblemList(problems);
}

/** `items.map(convert)`, except that it goes on after a problem, and throws them all at the end. */
export function mapAll<Item, Value>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Value,
): Value[] {
  const problems: Problem[] = [];
  const values: Value[] = [];
  for (let index = 0; index < items.length; index++) {
    try {
      values.push(convert(items[index]!, index));
    } catch (error) {
      problems.push(...problemsIn(error));
    }
  }
  throwAny(problems);
  return values;
}

/** The results of two steps. The second runs even if the first meets a problem. */
export function both<A, B>(first: () => A, second: () => B): [A, B] {
  return mapAll<() => unknown, unknown>([first, second], (step) => step()) as [A, B];
}
