/** How many looks at the disk a first build may spend on whole checks, whatever its size. */
const FIRST_BUILD_ALLOWANCE = 30_000;

/**
 * Says when a whole project is compared with the disk. Tools do not say where a build begins, and a whole check for
 * each file would make a build quadratic.
 *
 * A file that comes again may belong to a rebuild, so it always gets one. A file that comes for the first time belongs
 * to the first build, and needs only a check of the files that its types come from. It gets the whole check too for
 * as long as that is the cheaper of the two.
 */
export class CheckPlan {
  readonly #seen = new Set<string>();
  #allowance = FIRST_BUILD_ALLOWANCE;

  isWholeCheckDue(file: string, cost: number): boolean {
    if (this.#seen.has(file)) return true;
    this.#seen.add(file);
    this.#allowance -= cost;
    return this.#allowance >= 0;
  }
}
