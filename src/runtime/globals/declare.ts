import { compareOne } from './compare.js';
import { addClaim, check, copyOf } from './compatibility.js';
import { alreadyOwned, globalError } from './errors.js';
import type { Cell, Site } from './format.js';
import { threadState } from './state.js';

/** Enters a global in this thread's state. The function returned makes the checks of a first use. */
export function declare(site: Site, macro: string, init?: () => unknown): () => Cell {
  const { key, file, mode } = site;
  const copy = copyOf(site);
  const earlier = copy.sites.get(key) ?? site;
  if (earlier.file !== file)
    throw globalError(
      'DuplicateKey',
      site,
      `is declared in ${earlier.file} and ${file}. Give one another key`,
    );
  copy.sites.set(key, site);
  // The same file came with and without a `compatibility_check`, so there are two builds, and one has no pairs.
  if (earlier.besideCheck !== site.besideCheck && !site.unchecked) {
    addClaim(site, site.besideCheck && 'unshift');
    copy.isChecked = false;
  }

  const { cells } = threadState();
  const id = `${site.package} ${key}`;
  const cell = cells.get(id) ?? { value: undefined };
  cells.set(id, cell);
  const { owner } = cell;
  if (mode === 'export' && owner && (cell.isSet || owner.mode)) throw alreadyOwned(site, owner.version);
  if (mode === 'export' || !(mode || owner)) Object.assign(cell, { owner: site, macro, init });

  return () => {
    if (!copy.isChecked) check(site);
    copy.isChecked = true;
    compareOne(site, key, cell.macro ?? macro, macro, cell.owner?.version);
    return cell;
  };
}
