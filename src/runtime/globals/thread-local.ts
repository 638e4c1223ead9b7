import { declare } from './declare.js';
import { invalidValue, noExporter } from './errors.js';
import type { Cell, Site } from './format.js';
import type { ThreadLocal } from './types.js';

export function threadLocal<V>(site: Site, init: () => V): ThreadLocal<V> {
  if (typeof init !== 'function') throw invalidValue(site.key, 'a function');
  const plain = { owner: site, init, value: undefined };
  const find = site.mode === 'off' ? () => plain : declare(site, 'thread_local', init);
  /** The cell, once it has passed every check and holds a value. */
  let ready: Cell | undefined;
  let isOpening = false;

  function open(create?: () => unknown): Cell {
    const cell: Cell = find();
    if (!cell.owner) throw noExporter(site);
    if (isOpening) throw invalidValue(site.key, 'an initialiser that does not use it');
    try {
      isOpening = true;
      if (!cell.isSet) cell.value = (create ?? cell.init!)();
    } finally {
      isOpening = false;
    }
    cell.isSet = true;
    return (ready = cell);
  }

  return {
    get: () => (ready ?? open()).value as V,
    set(value) {
      (ready ?? open(() => value)).value = value;
    },
  };
}
