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
