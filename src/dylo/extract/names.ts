import { isValidIdentifier } from '@babel/types';
import type { Binding, ImportBinding } from './view.js';

/** Names that the consumer's own code, or CommonJS, uses at the top level. */
const RESERVED = ['load', 'loadSync', 'require', 'exports', 'module', '__dirname'];
const USED_GLOBALS = ['Object', 'Promise', 'InstanceType'];

/** Gives each binding of a bundle its own name: the user's wherever that is safe, and otherwise a numbered one. */
export class Names {
  readonly #taken = new Set([...RESERVED, ...USED_GLOBALS]);
  readonly #locals = new Set<string>();
  readonly #spellings = new Map<Binding, Set<string>>();
  readonly #given = new Map<Binding, string>();

  reserve(name: string): void {
    this.#taken.add(name);
  }

  /** Notes a parameter or other nested name, which would capture a reference that was renamed to it. */
  noteLocal(name: string): void {
    this.#locals.add(name);
  }

  noteSpelling(binding: Binding, spelling: string): void {
    this.#spellings.set(binding, (this.#spellings.get(binding) ?? new Set<string>()).add(spelling));
  }

  /** The binding's name. The first call decides it, so call this only once the bundle is complete. */
  of(binding: Binding, wanted = binding.name): string {
    if (binding.kind === 'global') return binding.name;
    let name = this.#given.get(binding);
    if (name) return name;
    const stem = isValidIdentifier(wanted) ? wanted : `_${wanted.replace(/[^\w$]/g, '_')}`;
    const isAlwaysSpelt = (candidate: string): boolean =>
      [...(this.#spellings.get(binding) ?? [])].every((spelling) => spelling === candidate);
    name = stem;
    for (let count = 2; this.#taken.has(name) || (this.#locals.has(name) && !isAlwaysSpelt(name)); count++) {
      name = `${stem}_${count}`;
    }
    this.#taken.add(name);
    this.#given.set(binding, name);
    return name;
  }
}

/** A name as it stands in an import or export list, where any string will do. */
function listedName(name: string): string {
  return isValidIdentifier(name, false) ? name : JSON.stringify(name);
}

export function exportedAs(local: string, name: string): string {
  return local === name ? name : `${local} as ${listedName(name)}`;
}

/** What follows `import`, such as `{ a as b } from "c"`. */
export function importClause({ imported, specifier }: ImportBinding, local: string): string {
  const from = `from ${JSON.stringify(specifier)}`;
  if (imported === '*') return `* as ${local} ${from}`;
  if (imported === 'default') return `${local} ${from}`;
  return `{ ${imported === local ? local : `${listedName(imported)} as ${local}`} } ${from}`;
}
