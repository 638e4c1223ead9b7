import { compare } from './compare.js';
import { invalidValue } from './errors.js';
import type { Claim, Site } from './format.js';
import { threadState } from './state.js';

/** What is known of one copy of a package. */
interface Copy {
  /** The run of each of its files. */
  readonly runs: Map<string, Site['run']>;
  /** The files that call `compatibility_check`. */
  readonly checking: Set<string>;
  /** The file that declares each key. */
  readonly files: Map<string, string>;
  claim?: Claim;
  isChecked?: boolean;
}

// This is not in the shared state. Code that loads another installation of dynkit is a separate copy of its package.
const copiesByBuild = new Map<string, Copy[]>();

/** The first frame, without its position or the query that a development server adds. */
function scriptOf({ stack }: Site['run']): string | undefined {
  return stack?.match(/^.*?(?=(\?\S*)?:\d+:\d+)/m)?.[0];
}

/** A script that is reloaded stays in its copy, unless it gave that copy pairs, which it must now give anew. */
function isReloadIn({ runs, checking }: Copy, { file, run }: Site): boolean {
  return !checking.has(file) && scriptOf(runs.get(file)!) === scriptOf(run);
}

/** Any other file that runs again comes from a second build of its version. */
export function copyOf(site: Site): Copy {
  const build = `${site.package} ${site.version} ${site.mode} ${site.unchecked}`;
  const copies = copiesByBuild.get(build) ?? [];
  let copy =
    copies.find(({ runs }) => runs.get(site.file) === site.run) ??
    copies.find(({ runs }) => !runs.has(site.file)) ??
    copies.find((one) => isReloadIn(one, site));
  if (!copy)
    copiesByBuild.set(build, [
      (copy = { runs: new Map(), checking: new Set(), files: new Map() }),
      ...copies,
    ]);
  copy.runs.set(site.file, site.run);
  return copy;
}

function addClaim({ package: name, version, mode }: Site): Claim {
  const claim = { package: name, version, mode, pairs: new Map() };
  threadState().claims.push(claim);
  return claim;
}

/** Compares a copy with the others of its package. One that has declared nothing so far claims no pairs. */
export function check(site: Site, claims?: readonly Claim[]): void {
  if (site.unchecked) return;
  const own = (copyOf(site).claim ??= addClaim(site));
  let isLater = false;
  for (const claim of claims ?? threadState().claims) {
    isLater ||= claim === own;
    if (claim.package !== own.package) continue;
    const ownsHere = isLater
      ? own.mode !== 'import' && claim.mode !== 'export'
      : own.mode === 'export' || claim.mode === 'import';
    if (ownsHere) compare(own, claim);
    else compare(claim, own);
  }
}

export function compatibilityCheck(site: Site, pairs: Readonly<Record<string, unknown>>): () => void {
  if (site.unchecked) return () => {};
  if (typeof pairs !== 'object' || !pairs) throw invalidValue('compatibility_check', 'an object');
  const entries = Object.entries(pairs).filter(([key, value]) => {
    if (!/string|number|boolean|undefined/.test(typeof value))
      throw invalidValue(key, 'a string, number or boolean');
    return value !== undefined;
  });
  const copy = copyOf(site);
  const { claim } = copy;
  // Calls add up. One that contradicts the others makes a claim of its own, which no comparison passes.
  const addsUp = claim && entries.every(([key, value]) => Object.is(claim.pairs.get(key) ?? value, value));
  copy.claim = addsUp ? claim : addClaim(site);
  for (const [key, value] of entries) copy.claim.pairs.set(key, value);
  copy.checking.add(site.file);
  copy.isChecked = false;
  return () => check(site);
}
