import type { Symbol, Type } from 'typescript/sync';
import { type Location, Problem, problemsIn, throwAny } from '../../model/problem.js';
import { NEVER, type Shape } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { typeAttributes } from '../attributes.js';
import { type CheckedType, literalOf, type TypeCursor, type ReadContext, textOf } from '../context.js';
import { requireKnown } from '../resolved.js';
import { structureOf } from './structure.js';

/** Fields, elements and union members, over all the types of one macro use. */
const MAX_SHAPE_PARTS = 10_000;
/** Steps from the outermost type to another. */
const MAX_SHAPE_DEPTH = 100;

const MAX_TEXT_LENGTH = 100;

const serials = new WeakMap<Type, string>();
let serialCount = 0;

/** A name for the type that is the same throughout this process. */
export function serialOf(type: Type): string {
  if (!serials.has(type)) serials.set(type, String(serialCount++));
  return serials.get(type)!;
}

function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

/** The text of a type that the checker need not be asked about. A union can have thousands of literals. */
function evidentText(context: ReadContext, type: Type): string | undefined {
  if (!type.isLiteralType()) return undefined;
  if (type.flags === ts.TypeFlags.StringLiteral) return JSON.stringify(literalOf(context, type));
  return type.flags === ts.TypeFlags.NumberLiteral ? String(type.value) : undefined;
}

/** The texts of `types`, in one round trip to the checker. */
function printTypes(context: ReadContext, types: readonly Type[]): string[] {
  const { api, checker } = context;
  function* print(type: Type): Generator<any, string, any> {
    const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    return evidentText(context, type) ?? (yield* checker.typeToString.gen(type, undefined, flags));
  }
  const texts = types.length > 0 ? api.batch(...types.map(print)) : [];
  // The whole text can be vast, but only it is free of this machine's paths.
  return texts.map((text, index) =>
    shorten(text.includes('import(') ? textOf(context, types[index]!) : text),
  );
}

/** `.list[].id` is "`list[].id` in the result". A leading index is put in words, or it would read as a tuple type. */
function describePath(path: string, whole: string): string {
  const [step, index] = /^\[(\d*)\]/.exec(path) ?? [];
  if (step)
    return describePath(path.slice(step.length), `${index ? `element ${index}` : 'an element'} of ${whole}`);
  return path ? `\`${shorten(path.slice(1))}\` in ${whole}` : whole;
}

/** How the walk came to a type. */
interface Step {
  readonly type: Type;
  /** The type's declaration, which all instances of a generic type share. */
  readonly symbol: Symbol | undefined;
  readonly outer: Step | undefined;
  readonly path: string;
  readonly depth: number;
  readonly location: Location | undefined;
}

/** Whether the type may be one more round of a generic type that grows. Unions and tuples only pass it on. */
function mayBeGrowing({ symbol, outer }: Step): boolean {
  for (let step = outer; step; step = step.outer) if (!symbol || step.symbol === symbol) return true;
  return false;
}

/**
 * Reads the types of one macro use as shapes. It goes deep, but only through data. It goes breadth first, so
 * that a web of types is not mistaken for a deep one, but follows growth at once, to meet the limit soon.
 */
export class ShapeReader {
  readonly #shapes = new Map<Type, Shape>();
  #waiting: Step[] = [];
  #partCount = 0;
  #isPastLimit = false;

  /** `remedy` says how this macro can do without a type that has no JSON form. */
  constructor(private readonly remedy: string) {}

  read(root: CheckedType): Shape {
    // The macro has failed already, and would only meet the same limit again.
    if (this.#isPastLimit) return NEVER;
    const shape = this.#reach(root.type, undefined, '', root.location);
    const filled: Type[] = [];
    const problems: Problem[] = [];
    for (let step; !this.#isPastLimit && (step = this.#waiting.shift());) {
      try {
        this.#fill(root, step);
        filled.push(step.type);
      } catch (error) {
        problems.push(...problemsIn(error));
        this.#abandon(step);
      }
    }
    throwAny(problems);
    // Printing waits until the walk has ended: the text of a growing type can double at each step.
    for (const [index, text] of printTypes(root.context, filled).entries()) {
      const named = Object.assign(this.#shapes.get(filled[index]!)!, { text });
      if (named.kind === 'optional' && !named.present.text)
        Object.assign(named.present, { text: text.replace(/ \| undefined$/, '') });
    }
    return shape;
  }

  /** The shape of a type. A new one has only its identity until its turn comes. */
  #reach(type: Type, outer: Step | undefined, key: string, location: Location | undefined): Shape {
    let shape = this.#shapes.get(type);
    if (!shape) {
      this.#shapes.set(type, (shape = { identity: serialOf(type) } as Shape));
      const symbol = type.isObjectType() ? type.getSymbol() : undefined;
      const step = {
        type,
        symbol,
        outer,
        location,
        path: (outer?.path ?? '') + key,
        depth: outer ? outer.depth + 1 : 0,
      };
      if (mayBeGrowing(step)) this.#waiting.unshift(step);
      else this.#waiting.push(step);
    }
    return shape;
  }

  /** Lets the walk go on to find other faults, though not inside a type that is refused whole. */
  #abandon(step: Step): void {
    Object.assign(this.#shapes.get(step.type)!, NEVER);
    for (const { type, outer } of this.#waiting) if (outer === step) this.#shapes.delete(type);
    this.#waiting = this.#waiting.filter(({ outer }) => outer !== step);
  }

  #fill(root: CheckedType, step: Step): void {
    const { context } = root;
    const { type, path, location } = step;
    const tooLarge = (limit: string): Problem => {
      this.#isPastLimit = true;
      return new Problem(
        `The type of ${root.subject} ${limit}, or grows without end.`,
        'Name only the data that you need, with Pick or Omit, or type the rest as `unknown`.',
        root.location,
      );
    };
    if (step.depth > MAX_SHAPE_DEPTH) throw tooLarge(`nests more than ${MAX_SHAPE_DEPTH} types deep`);
    const subject = describePath(path, root.subject);
    const cursor: TypeCursor = {
      context,
      type,
      subject,
      location,
      isJson: true,
      quote: () => `\`${printTypes(context, [type])[0]}\``,
      part: (part, key = '', declared = location) => {
        if (++this.#partCount > MAX_SHAPE_PARTS)
          throw tooLarge(`takes this macro past ${MAX_SHAPE_PARTS} fields, elements and union members`);
        return this.#reach(part, step, key, declared);
      },
      refuse: (reason, declared = location) => {
        throw new Problem(`There is no JSON form for ${subject}: ${reason}.`, this.remedy, declared);
      },
    };
    requireKnown(cursor);
    Object.assign(this.#shapes.get(type)!, structureOf(cursor), {
      description: typeAttributes(cursor).description,
    });
  }
}
