/** How many looks at the disk a first build may spend on whole checks, whatever its size. */
const FIRST_BUILD_ALLOWANCE = 2000;
/** A file that comes this long after the last one may belong to another build. */
const PAUSE_MS = 1000;

const handled = new Set<string>();
let lastHandledAt = 0;

/** Call this when a file has been expanded, or served from a cache. */
export function noteHandled(file: string): void {
  handled.add(file);
  lastHandledAt = performance.now();
}

/**
 * Says when a whole project is compared with the disk. Tools do not say where a build begins, and a whole check for
 * each file would make a build quadratic.
 *
 * A file that comes again may belong to a rebuild, so it always gets one. A file that comes for the first time belongs
 * to the first build, and needs only a check of the files that its types come from. Working those out has a cost of
 * its own, so the first few files get the whole check instead, and so does one that comes after a pause.
 */
export class CheckPlan {
  #allowance = FIRST_BUILD_ALLOWANCE;

  isWholeCheckDue(file: string, cost: number): boolean {
    return (
      handled.has(file) || (this.#allowance -= cost) >= 0 || performance.now() - lastHandledAt > PAUSE_MS
    );
  }
}
