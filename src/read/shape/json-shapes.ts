import type { Symbol, Type } from 'typescript/sync';
import type { TagContext } from '../../model/constraints.js';
import { type Location, Problem, problemsIn, throwAny } from '../../model/problem.js';
import type { Parameter } from '../../model/service.js';
import { arrayOf, NEVER, type Shape, type Structure } from '../../model/shape.js';
import { isMistaken } from '../../model/value-tags.js';
import { isInstalled } from '../../files/paths.js';
import { ts } from '../../typescript/client.js';
import { parameterDeclarationOf, typeAttributes } from '../attributes.js';
import { alternativesOf, type CheckedType, type ReadContext } from '../context.js';
import { isContext } from '../context-parameter.js';
import { requireKnown } from '../resolved.js';
import { nextSerial, serialOf } from '../serials.js';
import type { ShapeCursor } from './cursor.js';
import { classCodecOf, type CustomCodec } from './custom.js';
import { type Inside, isPlain, PLAIN, Speller, type Spelling } from './spelling.js';
import { structureOf, unionOfMembers } from './structure.js';
import { TaggedShapes } from './tagged.js';
import { describePath, printTypes } from './texts.js';
import { writtenMembers } from './union-members.js';
import { spellWire } from './wire-spelling.js';
import { type Place, WrittenTypes } from './written.js';

/** Fields, elements and union members, over all the types of one macro use. */
const MAX_SHAPE_PARTS = 10_000;
/** Steps from the outermost type to another. */
const MAX_SHAPE_DEPTH = 100;

export interface ShapeOptions {
  /** Tells whether a default decodes. It is absent under `validate: false`, where no constraint or default is read. */
  readonly faultIn?: TagContext['faultIn'] | undefined;
  readonly unknownKeys?: 'keep' | 'refuse' | undefined;
  readonly codecs?: readonly CustomCodec[];
}

/** How the walk came to a type. */
interface Step {
  readonly type: Type;
  readonly shape: Shape;
  readonly inside: Inside | undefined;
  /** Whether it is what a custom codec converts to, which no custom codec serves in turn. */
  readonly isWire: boolean;
  /** The type's declaration, which all instances of a generic type share. */
  readonly symbol: Symbol | undefined;
  readonly outer: Step | undefined;
  readonly path: string;
  readonly depth: number;
  readonly location: Location | undefined;
}

/** A type that is written in place cannot extend a `Context`, so it is not asked. */
function isContextPart(cursor: ShapeCursor): boolean {
  const { type } = cursor;
  const mayExtend =
    type.isIntersectionType() || (type.isObjectType() && !(type.objectFlags & ts.ObjectFlags.Anonymous));
  return mayExtend && isContext(cursor);
}

function mayBeConstrained(type: Type): boolean {
  const { BooleanLike, Literal, Null, VoidLike, Never, AnyOrUnknown } = ts.TypeFlags;
  return alternativesOf(type).some(
    ({ flags }) => !(flags & (BooleanLike | Literal | Null | VoidLike | Never | AnyOrUnknown)),
  );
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
  readonly #shapes = new Map<string, Shape>();
  readonly #tagged = new TaggedShapes();
  /** Tells this reader's shapes from those that others, with other options, make of the same types. */
  readonly #dialect: string;
  readonly #serial = nextSerial();
  #written: WrittenTypes | undefined;
  #waiting: Step[] = [];
  #partCount = 0;
  #isPastLimit = false;
  #hasFailed = false;

  /** `remedy` says how this macro can do without a type that has no JSON form. */
  constructor(
    private readonly remedy: string,
    private readonly options: ShapeOptions = {},
  ) {
    const { faultIn, unknownKeys, codecs = [] } = options;
    this.#dialect = codecs.length > 0 ? ` with ${this.#serial}` : ` ${!!faultIn} ${unknownKeys}`;
  }

  read(root: CheckedType): Shape {
    return this.#read(
      root,
      this.#spell(root.context, (written) => written.root(root)),
    );
  }

  /** The shape of a parameter, with its tags. For a rest parameter, that of the whole list. */
  readParameter({ type, rest, attributes }: Parameter<CheckedType>): Shape {
    const { context } = type;
    const spelling = this.#spell(context, (written) =>
      written.parameter(type, parameterDeclarationOf(attributes), attributes),
    );
    if (rest !== 'each') return this.#read(type, spelling);
    const element = this.#spell(context, (written) =>
      written.part(type.type, spelling.inside, { argument: 0 }),
    );
    const list = this.#tagged.add(arrayOf(this.#read(type, element)), spelling);
    throwAny(this.#applyTags(context));
    return list;
  }

  #spell(context: ReadContext, find: (written: WrittenTypes) => Spelling): Spelling {
    return this.options.faultIn ? find(this.#writtenTypes(context)) : PLAIN;
  }

  #writtenTypes(context: ReadContext): WrittenTypes {
    return (this.#written ??= new WrittenTypes(new Speller(context, () => {}), true));
  }

  #applyTags({ warnings }: ReadContext): Problem[] {
    const errors: Problem[] = [];
    const { faultIn } = this.options;
    if (this.#hasFailed) this.#tagged.abandon();
    else if (faultIn) this.#tagged.fill({ errors, warnings, faultIn });
    // An alias is applied wherever it is used.
    return [...new Map(errors.map((error) => [`${error.location?.start} ${error.message}`, error])).values()];
  }

  #read(root: CheckedType, spelling: Spelling): Shape {
    // The macro has failed already, and would only meet the same limit again.
    if (this.#isPastLimit) return NEVER;
    const shape = this.#reach(root.context, root.type, spelling, {
      outer: undefined,
      path: '',
      location: root.location,
      isWire: false,
    });
    const filled: Step[] = [];
    const problems: Problem[] = [];
    for (let step; !this.#isPastLimit && (step = this.#waiting.shift());) {
      try {
        this.#fill(root, step);
        filled.push(step);
      } catch (error) {
        problems.push(...problemsIn(error));
        this.#abandon(step);
      }
    }
    throwAny(problems);
    // Printing waits until the walk has ended: the text of a growing type can double at each step.
    for (const [index, text] of printTypes(
      root.context,
      filled.map(({ type }) => type),
    ).entries()) {
      const named = Object.assign(filled[index]!.shape, { text });
      if (named.kind === 'optional' && !named.present.text)
        Object.assign(named.present, { text: text.replace(/ \| undefined$/, '') });
    }
    throwAny(this.#applyTags(root.context));
    return shape;
  }

  /** Adds the type's own tags, and warns where those of its aliases are out of reach. */
  #completed(context: ReadContext, type: Type, written: Spelling, location: Location | undefined): Spelling {
    const types = this.#writtenTypes(context);
    const spelling = types.withOwnTags(type, written);
    const isHidden = types.isLost(type, spelling);
    const isLost =
      spelling.isLost || (isHidden && spelling.tags.every(isMistaken) && types.speller.constrains(spelling));
    if (isLost && mayBeConstrained(type) && !(location && isInstalled(location.file))) {
      const problem =
        'This macro cannot follow constraints through the type that is written here, so they may not hold.';
      const remedy =
        'Write the type out with the alias that has the tags, or put the tags on this field or parameter.';
      context.warnings.push(new Problem(problem, remedy, location));
    }
    return isHidden ? { ...spelling, inside: undefined } : spelling;
  }

  /** The shape of a type as it is written. A new one has only its identity until its turn comes. */
  #reach(
    context: ReadContext,
    type: Type,
    written: Spelling,
    way: Pick<Step, 'outer' | 'path' | 'location' | 'isWire'>,
  ): Shape {
    const spelling = this.options.faultIn ? this.#completed(context, type, written, way.location) : written;
    const { inside } = spelling;
    // Keys are numbered by each reader.
    const variant = inside ? ` as ${this.#serial}.${inside.key}` : '';
    const identity = serialOf(type) + this.#dialect + variant + (way.isWire ? ' wire' : '');
    let shape = this.#shapes.get(identity);
    if (!shape) {
      this.#shapes.set(identity, (shape = { identity } as Shape));
      const symbol = type.isObjectType() ? type.getSymbol() : undefined;
      const step = { ...way, type, shape, inside, symbol, depth: way.outer ? way.outer.depth + 1 : 0 };
      if (mayBeGrowing(step)) this.#waiting.unshift(step);
      else this.#waiting.push(step);
    }
    return this.#tagged.add(shape, spelling);
  }

  /** Lets the walk go on to find other faults, though not inside a type that is refused whole. */
  #abandon(step: Step): void {
    this.#hasFailed = true;
    Object.assign(step.shape, NEVER);
    for (const { shape, outer } of this.#waiting) if (outer === step) this.#shapes.delete(shape.identity);
    this.#waiting = this.#waiting.filter(({ outer }) => outer !== step);
  }

  #fill(root: CheckedType, step: Step): void {
    const { context } = root;
    const { type, path, location, inside } = step;
    const { unknownKeys, codecs = [] } = this.options;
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
    const reach = (
      part: Type,
      key: string,
      declared: Location | undefined,
      spelling: Spelling,
      isWire: boolean,
    ): Shape => {
      if (++this.#partCount > MAX_SHAPE_PARTS)
        throw tooLarge(`takes this macro past ${MAX_SHAPE_PARTS} fields, elements and union members`);
      return this.#reach(context, part, spelling, {
        outer: step,
        path: path + key,
        location: declared,
        isWire,
      });
    };
    const spell = (place: Place | undefined): Spelling =>
      this.#spell(context, (written) => written.part(type, inside, place));
    const served = step.isWire ? [] : codecs;
    const cursor: ShapeCursor = {
      context,
      type,
      subject,
      location,
      isJson: true,
      unknownKeys,
      served: served.map((codec) => codec.type),
      quote: () => `\`${printTypes(context, [type])[0]}\``,
      part: (part, key = '', declared = location, place) =>
        reach(part, key, declared, spell(place), step.isWire && !key),
      keysOf: (keys, place) => {
        const spelling = spell(place);
        return isPlain(spelling) ? undefined : reach(keys, '[]', location, spelling, true);
      },
      refuse: (reason, declared = location) => {
        throw new Problem(`There is no JSON form for ${subject}: ${reason}.`, this.remedy, declared);
      },
    };
    requireKnown(cursor);
    if (isContextPart(cursor))
      cursor.refuse("a `Context` comes from the host, and only as a method's first parameter");
    const custom =
      served.find((codec) => codec.type === type) ?? (step.isWire ? undefined : classCodecOf(cursor));
    const structure: Structure = custom
      ? {
          kind: 'custom',
          source: custom.source,
          wire: reach(
            custom.wire,
            '',
            location,
            this.#spell(context, ({ speller }) => spellWire(speller, custom, inside)),
            true,
          ),
        }
      : this.#structureOf(cursor, inside);
    if (structure.kind === 'object') this.#written?.warnOfRenamed(type, inside);
    Object.assign(step.shape, structure, { description: typeAttributes(cursor).description });
  }

  #structureOf(cursor: ShapeCursor, inside: Inside | undefined): Structure {
    const members = this.#written && writtenMembers(this.#written.speller, cursor.type, inside);
    if (!members) return structureOf(cursor);
    return unionOfMembers(
      members.map(({ type, spelling }) => cursor.part(type, '', undefined, { spelling })),
      alternativesOf(cursor.type).some(({ flags }) => flags & ts.TypeFlags.VoidLike),
    );
  }
}
