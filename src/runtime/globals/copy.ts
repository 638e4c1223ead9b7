import type { Claim, Site } from './format.js';

/** What is known of one copy of a package. */
export interface Copy {
  /** The latest declaration of each key. */
  readonly sites: Map<string, Site>;
  claim?: Claim;
  /** The `compatibility_check` calls that went into `claim`. */
  calls?: Set<string>;
  isChecked?: boolean;
}

// Not shared on purpose: code that reaches another copy of dynkit is another copy of its package.
const copies = new Map<string, Copy>();

export function copyOf(site: Site): Copy {
  const id = `${site.package} ${site.version} ${site.mode} ${site.unchecked}`;
  if (!copies.has(id)) copies.set(id, { sites: new Map() });
  return copies.get(id)!;
}
