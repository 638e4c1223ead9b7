import { compareOne } from './compare.js';
import { check, copyOf } from './compatibility.js';
import { alreadyOwned, globalError } from './errors.js';
import type { Cell, Site } from './format.js';
import { threadState } from './state.js';

/** Enters a global in this thread's state. The function returned makes the checks of a first use. */
export function declare(site: Site, macro: string, init?: () => unknown): () => Cell {
  const { key, file, mode } = site;
  const copy = copyOf(site);
  const earlier = copy.files.get(key) ?? file;
  if (earlier !== file)
    throw globalError('DuplicateKey', site, `is declared in ${earlier} and ${file}. Give one another key`);
  copy.files.set(key, file);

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
