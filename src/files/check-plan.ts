/** How many looks at the disk a first build may spend on whole checks, whatever its size. */
const FIRST_BUILD_ALLOWANCE = 30_000;

const handled = new Set<string>();

/** Call this when a file has been expanded, or served from a cache. */
export function noteHandled(file: string): void {
  handled.add(file);
}

/**
 * Says when a whole project is compared with the disk. Tools do not say where a build begins, and a whole check for
 * each file would make a build quadratic.
 *
 * A file that comes again may belong to a rebuild, so it always gets one. A file that comes for the first time belongs
 * to the first build, and needs only a check of the files that its types come from. Working those out has a cost of
 * its own, so the first few files get the whole check instead.
 */
export class CheckPlan {
  #allowance = FIRST_BUILD_ALLOWANCE;

  isWholeCheckDue(file: string, cost: number): boolean {
    return handled.has(file) || (this.#allowance -= cost) >= 0;
  }
}
