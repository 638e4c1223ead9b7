// A value is converted by the member of a union that keeps most of it. If that is not the member which it was meant
// as, its `@skip` fields get through.
import { Problem } from './problem.js';
import {
  admitsUndefined,
  choicesOf,
  isRequired,
  jsonKindsOf,
  partsOf,
  type Shape,
  type ShapeOf,
  UNKNOWN,
} from './shape.js';

const withoutSkipped = new WeakSet<Shape>();

/** The name of some `@skip` field, at any depth. */
function skippedWithin(shape: Shape): string | undefined {
  const reached = new Set([shape]);
  for (const each of reached) {
    if (each.kind === 'object' && each.skipped?.length) return each.skipped[0];
    if (!withoutSkipped.has(each)) for (const part of partsOf(each)) reached.add(part);
  }
  for (const each of reached) withoutSkipped.add(each);
  return undefined;
}

/** What an object keeps under a key, or under any key that it does not name. */
function keptUnder({ fields, indexes, skipped, unknownKeys }: ShapeOf<'object'>, key?: string): Shape[] {
  if (key !== undefined && skipped?.includes(key)) return [];
  const field = fields.find(({ name }) => name === key);
  if (field) return [field.shape];
  return [...indexes.map(({ shape }) => shape), ...(unknownKeys === 'keep' ? [UNKNOWN] : [])];
}

/** Compares the values of one shape with what another takes. Each pair is looked at once, since shapes may be cyclic. */
class Comparison {
  readonly #verdicts = new Map<string, boolean>();
  readonly #searched = new Set<string>();

  /** A `@skip` field in `own` that `rival` would keep. */
  keptSkip(own: Shape, rival: Shape): string | undefined {
    if (own.identity === rival.identity || skippedWithin(own) === undefined) return undefined;
    for (const mine of choicesOf(own)) {
      for (const theirs of choicesOf(rival)) {
        const name = this.#mayPassFor(mine, theirs) ? this.#keptInside(mine, theirs) : undefined;
        if (name !== undefined) return name;
      }
    }
    return undefined;
  }

  #keptInside(own: Shape, rival: Shape): string | undefined {
    if (rival.kind === 'unknown') return skippedWithin(own);
    const pair = `${own.identity} ${rival.identity}`;
    if (own.identity === rival.identity || this.#searched.has(pair)) return undefined;
    this.#searched.add(pair);
    const among = (mine: readonly Shape[], theirs: readonly Shape[]): (string | undefined)[] =>
      mine.flatMap((part) => theirs.map((other) => this.keptSkip(part, other)));
    const names =
      own.kind === 'object' && rival.kind === 'object'
        ? [
            own.skipped?.find((name) => keptUnder(rival, name).length > 0),
            ...own.fields.flatMap(({ name, shape }) => among([shape], keptUnder(rival, name))),
            ...among(keptUnder(own), [...partsOf(rival), ...keptUnder(rival)]),
          ]
        : among(partsOf(own), partsOf(rival));
    return names.find((name) => name !== undefined);
  }

  #mayPassFor(own: Shape, rival: Shape): boolean {
    if (own.kind === 'literal' && rival.kind === 'literal') return own.value === rival.value;
    if (own.kind !== 'object' || rival.kind !== 'object')
      return jsonKindsOf(own).some((kind) => jsonKindsOf(rival).includes(kind));
    const required = rival.fields.filter(isRequired).filter(({ name }) => !own.skipped?.includes(name));
    if (required.some(({ name }) => keptUnder(own, name).length === 0)) return false;
    const pair = `${own.identity} ${rival.identity}`;
    if (!this.#verdicts.has(pair)) {
      this.#verdicts.set(pair, true);
      const fits = ({ name }: { name: string }): boolean => {
        const theirs = keptUnder(rival, name);
        return !theirs[0] || keptUnder(own, name).some((part) => this.#overlaps(part, theirs));
      };
      this.#verdicts.set(pair, [...own.fields.filter(isRequired), ...required].every(fits));
    }
    return this.#verdicts.get(pair)!;
  }

  #overlaps(own: Shape, rivals: readonly Shape[]): boolean {
    if (admitsUndefined(own) && rivals.some(admitsUndefined)) return true;
    return choicesOf(own).some((mine) =>
      rivals.flatMap(choicesOf).some((theirs) => this.#mayPassFor(mine, theirs)),
    );
  }
}

/** For shapes that one codec chooses among. `place` and `remedy` are for the message. */
export function requireSkipsToHold(members: readonly Shape[], place: string, remedy: string): void {
  const comparison = new Comparison();
  for (const own of members.filter((member) => skippedWithin(member) !== undefined)) {
    for (const rival of members) {
      const name = comparison.keptSkip(own, rival);
      if (name !== undefined)
        throw new Problem(
          `@skip on \`${name}\` would not hold in ${place}. A value of \`${own.text}\` may also fit \`${rival.text}\`, which keeps that field.`,
          `${remedy}, or mark \`${name}\` as @skip in both types.`,
        );
    }
  }
}
