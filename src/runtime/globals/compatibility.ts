import { compare } from './compare.js';
import { invalidValue } from './errors.js';
import type { Claim, Site } from './format.js';
import { threadState } from './state.js';

/** What is known of one copy of a package. */
export interface Copy {
  /** The latest declaration of each key. */
  readonly sites: Map<string, Site>;
  claim?: Claim;
  /** The `compatibility_check` calls that went into `claim`. */
  calls?: Set<string>;
  isChecked?: boolean;
}

// This is not in the shared state. Code that loads another installation of dynkit is a separate copy of its package.
const copies = new Map<string, Copy>();

export function copyOf(site: Site): Copy {
  const id = `${site.package} ${site.version} ${site.mode} ${site.unchecked}`;
  if (!copies.has(id)) copies.set(id, { sites: new Map() });
  return copies.get(id)!;
}

export function addClaim(site: Site, order: 'push' | 'unshift' = 'push'): Claim {
  const claim = { ...site, pairs: new Map() };
  threadState().claims[order](claim);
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
  if (!site.unchecked) {
    if (typeof pairs !== 'object' || !pairs) throw invalidValue('compatibility_check', 'an object');
    const entries = Object.entries(pairs).filter(([key, value]) => {
      if (!/string|number|boolean|undefined/.test(typeof value))
        throw invalidValue(key, 'a string, number or boolean');
      return value !== undefined;
    });
    const copy = copyOf(site);
    const call = `${site.file} ${site.key}`;
    const { claim } = copy;
    // Calls add up. One that has run before, or contradicts the others, comes from a second build of this version.
    if (
      !claim ||
      copy.calls?.has(call) ||
      entries.some(([key, value]) => !Object.is(claim.pairs.get(key) ?? value, value))
    ) {
      copy.claim = addClaim(site);
      copy.calls?.clear();
    }
    (copy.calls ??= new Set()).add(call);
    for (const [key, value] of entries) copy.claim!.pairs.set(key, value);
    copy.isChecked = false;
  }
  return () => check(site);
}
