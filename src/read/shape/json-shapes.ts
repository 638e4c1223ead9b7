import type { Symbol, Type } from 'typescript/sync';
import type { TagContext } from '../../model/constraints.js';
import { type Location, Problem, problemsIn, throwAny } from '../../model/problem.js';
import type { Parameter } from '../../model/service.js';
import { arrayOf, NEVER, type Shape, type Structure } from '../../model/shape.js';
import type { ValueTag } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { withoutNoInfer } from '../answers.js';
import { typeAttributes } from '../attributes.js';
import type { CheckedType, ReadContext } from '../context.js';
import { isContext } from '../context-parameter.js';
import { requireKnown } from '../resolved.js';
import { nextSerial, serialOf } from '../serials.js';
import { keyOf, PLAIN, type Tree, WrittenTypes } from '../written/index.js';
import type { ShapeCursor } from './cursor.js';
import { classCodecOf, type CustomCodec } from './custom.js';
import { structureOf } from './structure.js';
import { TaggedShapes } from './tagged.js';
import { describePath, printTypes } from './texts.js';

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
  readonly inside: Tree;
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

function unfollowedProblem(tag: ValueTag, subject: string, location: Location | undefined): Problem {
  const { file, text, start } = tag.comment;
  const line = `${file.slice(file.lastIndexOf('/') + 1)}:${text.slice(0, start).split('\n').length}`;
  return new Problem(
    `The macro cannot tell whether ${`@${tag.name} ${tag.text}`.trim()} (${line}) holds of ${subject}.`,
    'Write that type out, with the alias that has the tags or with tags of its own. To do without constraints, pass `validate: false`.',
    location,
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

  /** Whether any of the shapes that were read has a constraint or a default. */
  get holdsConstraints(): boolean {
    return this.#tagged.hasEffect;
  }

  read(root: CheckedType): Shape {
    return this.#read(root, this.#writtenIn(root.context)?.root(root) ?? PLAIN);
  }

  /** The shape of a parameter, with its tags. For a rest parameter, that of the whole list. */
  readParameter({ type, rest }: Parameter<CheckedType>): Shape {
    if (rest !== 'each') return this.read(type);
    const written = this.#writtenIn(type.context);
    const list = written?.root(type) ?? PLAIN;
    const element = this.#read(type, written?.part(list, { argument: 0 }) ?? PLAIN, false);
    const shape = this.#tagged.add(arrayOf(element), { tags: list.tags, description: list.description });
    throwAny(this.#applyTags(type.context));
    return shape;
  }

  #writtenIn(context: ReadContext): WrittenTypes | undefined {
    return this.options.faultIn && (this.#written ??= new WrittenTypes(context));
  }

  #applyTags({ warnings }: ReadContext): Problem[] {
    const errors: Problem[] = [];
    const { faultIn } = this.options;
    if (this.#hasFailed) this.#tagged.abandon();
    else if (faultIn) this.#tagged.fill({ errors, warnings, faultIn });
    // An alias is applied wherever it is used.
    return [...new Map(errors.map((error) => [`${error.location?.start} ${error.message}`, error])).values()];
  }

  #read(root: CheckedType, tree: Tree, canBeAbsent = true): Shape {
    // The macro has failed already, and would only meet the same limit again.
    if (this.#isPastLimit) return NEVER;
    const shape = this.#reach(root, root.type, tree, canBeAbsent, {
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

  /** The shape of a type as it is written. A new one has only its identity until its turn comes. */
  #reach(
    root: CheckedType,
    written: Type,
    tree: Tree,
    canBeAbsent: boolean,
    way: Pick<Step, 'outer' | 'path' | 'location' | 'isWire'>,
  ): Shape {
    const type = withoutNoInfer(written);
    const paired = this.#written?.pair(tree, type, canBeAbsent);
    if (paired?.doubtful)
      throw unfollowedProblem(paired.doubtful, describePath(way.path, root.subject), way.location);
    const inside = paired?.inside ?? PLAIN;
    const variant = inside === PLAIN ? '' : ` as ${keyOf({ ...inside, type: undefined })}`;
    const identity = serialOf(type) + this.#dialect + variant + (way.isWire ? ' wire' : '');
    let shape = this.#shapes.get(identity);
    if (!shape) {
      this.#shapes.set(identity, (shape = { identity } as Shape));
      const symbol = type.isObjectType() ? type.getSymbol() : undefined;
      const step = { ...way, type, shape, inside, symbol, depth: way.outer ? way.outer.depth + 1 : 0 };
      if (mayBeGrowing(step)) this.#waiting.unshift(step);
      else this.#waiting.push(step);
    }
    return paired ? this.#tagged.add(shape, paired) : shape;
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
      tree: Tree,
      canBeAbsent: boolean,
      isWire: boolean,
    ): Shape => {
      if (++this.#partCount > MAX_SHAPE_PARTS)
        throw tooLarge(`takes this macro past ${MAX_SHAPE_PARTS} fields, elements and union members`);
      return this.#reach(root, part, tree, canBeAbsent, {
        outer: step,
        path: path + key,
        location: declared,
        isWire,
      });
    };
    const written = this.#written;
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
      part: (part, key = '', declared = location, place) => {
        const tree = (place && written?.part(inside, place)) ?? PLAIN;
        const canBeAbsent = !!place && ('property' in place || ('element' in place && !place.isRest));
        return reach(part, key, declared, tree, canBeAbsent, step.isWire && !key);
      },
      members: (types) =>
        (written?.variants(inside, types) ?? types.map((one) => ({ type: one, tree: PLAIN }))).map((one) =>
          reach(one.type, '', location, one.tree, false, step.isWire),
        ),
      keysOf: (keys) => {
        const tree = written?.keys(inside, keys);
        return tree && reach(keys, '[]', location, tree, false, true);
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
    let structure: Structure;
    if (custom) {
      const codec = custom.origin ? written?.codec(custom.origin.entry, custom.origin.element) : inside;
      const tree = written?.wire(inside, codec!, custom.methods) ?? PLAIN;
      structure = {
        kind: 'custom',
        source: custom.source,
        wire: reach(custom.wire, '', location, tree, false, true),
      };
    } else if (inside.kind === 'union' && !type.isUnionType()) {
      structure = { kind: 'union', members: cursor.members!([type]) };
    } else structure = structureOf(cursor);
    Object.assign(step.shape, structure, { description: typeAttributes(cursor).description });
  }
}
