import type * as t from '@babel/types';
import type { TypeSummary } from '../model/type-summary.js';
import type { Prelude } from './prelude.js';
import { type Data, pureCall } from './syntax.js';

/** Collects the types that one expansion describes, each once, as rows for the runtime's `typeTable`. */
export class TypeTable {
  readonly #rows: Data[][] = [];
  readonly #indices = new Map<string, number>();

  /** The row of `summary`. `extras` is an object of further members; `variant` keeps rows apart whose extras differ. */
  add(summary: TypeSummary, extras?: t.Expression, variant = ''): number {
    const { id, text, kind, typeArguments } = summary;
    const key = `${id} ${text} ${variant}`;
    let index = this.#indices.get(key);
    if (index === undefined) {
      const row: Data[] = [id, text, kind];
      index = this.#rows.push(row) - 1;
      this.#indices.set(key, index);
      if (typeArguments.length > 0) row.push(typeArguments.map((argument) => this.add(argument)));
    }
    const row = this.#rows[index]!;
    if (extras) row.splice(3, 2, row[3] ?? [], extras);
    return index;
  }

  /** An expression for the array of `TypeInfo`. */
  emit(prelude: Prelude): t.Expression {
    return pureCall(prelude.helper('typeTable'), this.#rows);
  }
}
