import type * as t from '@babel/types';
import type { TypeSummary } from '../model/type-summary.js';
import type { Prelude } from './prelude.js';
import { type Data, pureCall } from './syntax.js';

/** Sharing the endings of texts takes a helper, which a small table would not repay. */
const MIN_SAVING = 1000;

/** An SDK adds one long object type to hundreds of others with `&`. */
function endingOf(text: string): string {
  return text.includes(' & ') ? text.slice(text.indexOf(' & ')) : '';
}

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
    const endings = this.#rows.map(([, text]) => endingOf(text as string));
    if (endings.join('').length - [...new Set(endings)].join('').length < MIN_SAVING)
      return pureCall(prelude.helper('typeTable'), this.#rows);
    const shared = [...new Set([...this.#rows.map(([, , kind]) => kind), ...endings])];
    const positions = new Map(shared.map((text, at) => [text, at]));
    const rows = this.#rows.map(([id, text, kind, ...rest], at) => {
      const ending = endings[at]!;
      const split = ending ? [(text as string).slice(0, -ending.length), positions.get(ending)] : text;
      return [id, split, positions.get(kind), ...rest];
    });
    return pureCall(prelude.helper('typeTableWithEndings'), rows, shared);
  }
}
