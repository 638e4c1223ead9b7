// The one walk from a type to a `Shape`. A `Policy` says how deep it goes, and what becomes of a type that is not data.
import type { Symbol, Type } from 'typescript/sync';
import { faultIn } from '../../model/defaults.js';
import { type Location, Problem, problemsIn, throwAny } from '../../model/problem.js';
import { NEVER, type Shape, type Structure } from '../../model/shape.js';
import { asWritten, type ValueTag } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { once, serialOf, withoutNoInfer } from '../answers.js';
import { type CheckedType, type ReadContext, reducedOf } from '../context.js';
import { requireKnown } from '../resolved.js';
import {
  dataOf,
  isValueTag,
  keyOf,
  leadsTo,
  pair,
  type Paired,
  partOf,
  type Place,
  PLAIN,
  scopeOf,
  type Tree,
  variantsOf,
} from '../written/index.js';
import { keepsAnything, withSkipsHeld } from './open-types.js';
import { TaggedShapes } from './tagged.js';
import { describePath, printTypes } from './texts.js';

/** Steps from the outermost type to another. */
const MAX_DEPTH = 100;
/** Fields, elements and union members, over all the types of one macro use. */
const MAX_PARTS = 50_000;
/** The same for each read of a walk that goes on past the limit, and so may meet it many times. */
const MAX_PARTS_OF_READ = 5000;
/** The fields of a union with more members than this are counted before they are read. */
const WIDE_UNION = 100;

/** How the walk comes to a type from the one that holds it. */
export interface Way {
  /** What this adds to the path that messages show, such as `.name`. A member of a union adds nothing. */
  readonly step?: string;
  readonly location?: Location | undefined;
  /** Where it is written in its holder, or else its tree. With neither, it has no tags. */
  readonly place?: Place;
  readonly tree?: () => Tree;
  /** Sets it apart from the other shapes of its type. Without one, a union's member has the union's. */
  readonly variant?: string;
}

/** One type in a walk. */
export interface Cursor extends CheckedType {
  readonly policy: Policy;
  readonly variant: string;
  /** What is written inside the type. A copy follows it only if a mark may depend on it. */
  readonly inside: () => Tree;
  /** The type's text, for a message. */
  quote(): string;
  /** The shape of a type inside this one. Only its identity may be read yet. */
  part(type: Type, way?: Way): Shape;
  /** The same for the members of a union. One of them may give several shapes, as `string` does for `Email | Uuid`. */
  members(types: readonly Type[]): Shape[];
  refuse(reason: string, location?: Location): never;
}

export interface Policy {
  /** Tells its shapes from those that other policies make of the same types. */
  readonly name: string;
  /** Present if the shapes are of JSON, and not of what a value holds in memory. */
  readonly json?: {
    readonly unknownKeys: 'keep' | 'refuse' | undefined;
    /** The types that have a custom codec. */
    servedAt(cursor: Cursor): readonly Type[];
  };
  /** Absent if no tags are read. Where they are only `hints`, one that is faulty or doubtful is passed over. */
  readonly tags?: 'binding' | 'hints' | undefined;
  /** What to do about a type that is past a limit. With none it is no error: the rest has the shape `NEVER`. */
  readonly remedyForSize?: string;
  /** One level of a type. */
  structureOf(cursor: Cursor): Structure;
  refusal(subject: string, reason: string, location: Location | undefined): Problem;
  /** The variant of a part, if that depends on more than its way. */
  variantOf?(outer: string, step: string, tags: readonly ValueTag[]): string;
  textsOf?(context: ReadContext, types: readonly Type[]): (string | undefined)[];
}

interface Visit extends Pick<Cursor, 'type' | 'inside' | 'variant' | 'location'> {
  readonly shape: Shape;
  /** The type's declaration, which all instances of a generic type share. */
  readonly symbol: Symbol | undefined;
  readonly outer: Visit | undefined;
  readonly path: string;
  readonly depth: number;
}

function unfollowedProblem(tag: ValueTag, subject: string, location: Location | undefined): Problem {
  const { file, text, start } = tag.comment;
  const line = `${file.slice(file.lastIndexOf('/') + 1)}:${text.slice(0, start).split('\n').length}`;
  return new Problem(
    `The macro cannot tell whether ${asWritten(tag)} (${line}) holds of ${subject}.`,
    'Write that type out, with the alias that has the tags or with tags of its own. Codecs can also do without constraints: pass `validate: false`.',
    location,
  );
}

/** Whether the type may be one more round of a generic type that grows. Unions and tuples only pass it on. */
function mayBeGrowing({ symbol, outer }: Visit): boolean {
  for (let visit = outer; visit; visit = visit.outer) if (!symbol || visit.symbol === symbol) return true;
  return false;
}

/** The fields of an interface. Those of any other type may not all be data, and count as none. */
function fieldCountOf(type: Type): number {
  const { Interface, Property } = ts.SymbolFlags;
  if (!type.isObjectType() || type.getSymbol()?.flags !== Interface) return 0;
  return type.getProperties().filter(({ flags }) => flags & Property).length;
}

/** In JSON, a default fills a field or a fixed element of a tuple. No other part can be absent. */
function canBeAbsent({ place }: Way): boolean {
  return !!place && ('property' in place || ('index' in place && !place.isRest));
}

/**
 * Reads the types of one macro use. It goes breadth first, so that a web of types is not mistaken for a deep one, but
 * follows growth at once, to meet the limit soon.
 */
export class ShapeWalk {
  readonly #shapes = new Map<string, Shape>();
  readonly #tagged = new TaggedShapes();
  #waiting: Visit[] = [];
  /** These go before those that wait, the latest first. */
  #growing: Visit[] = [];
  #partCount = 0;
  #isPastLimit = false;
  #hasFailed = false;

  constructor(private readonly policy: Policy) {}

  /** False under `validate: false`. */
  get holdsConstraints(): boolean {
    return this.policy.tags === 'binding';
  }

  read(root: CheckedType): Shape {
    return this.#walk(root, () => dataOf(root), true);
  }

  /** For a rest parameter, whose type is given as that of one element. `listOf` makes the shape of the whole. */
  readEach(element: CheckedType, listOf: (element: Shape) => Shape): Shape {
    const each = this.#walk(element, () => partOf(element.context, dataOf(element), { argument: 0 }), false);
    const { tags, description } = this.policy.tags ? dataOf(element) : PLAIN;
    const shape = this.#tagged.add(listOf(each), { tags: tags.filter(isValueTag), description });
    this.#applyTags();
    return shape;
  }

  #applyTags(): void {
    const errors = this.#tagged.fill(this.policy.json ? faultIn : () => undefined);
    // After a failure some shapes are empty, and no tag would fit them.
    if (!this.holdsConstraints || this.#hasFailed) return;
    // An alias is applied wherever it is used.
    throwAny([...new Map(errors.map((one) => [`${one.location?.start} ${one.message}`, one])).values()]);
  }

  #walk(root: CheckedType, tree: () => Tree, mayBeAbsent: boolean): Shape {
    // The macro has failed already, and would only meet the same limit again.
    if (this.#isPastLimit) return NEVER;
    if (!this.policy.remedyForSize) this.#partCount = 0;
    const shape = this.#reach(root, undefined, root.type, { tree, location: root.location }, mayBeAbsent);
    const filled: Visit[] = [];
    const problems: Problem[] = [];
    for (let visit; (visit = this.#growing.pop() ?? this.#waiting.shift());) {
      try {
        Object.assign(visit.shape, this.#structureOf(root, visit));
        filled.push(visit);
      } catch (error) {
        problems.push(...problemsIn(error));
        this.#abandon(visit);
      }
    }
    throwAny(problems);
    // Printing waits until the walk has ended: the text of a growing type can double at each step.
    const texts = this.policy.textsOf?.(
      root.context,
      filled.map(({ type }) => type),
    );
    for (const [index, { shape: one }] of filled.entries()) {
      const { text } = Object.assign(one, { text: texts?.[index] ?? one.kind });
      if (one.kind === 'optional' && !one.present.text)
        Object.assign(one.present, { text: text.replace(/ \| undefined$/, '') });
    }
    this.#applyTags();
    return shape;
  }

  /** The shape of a type as it is written. A new one has only its identity until its turn comes. */
  #reach(root: CheckedType, outer: Visit | undefined, given: Type, way: Way, mayBeAbsent: boolean): Shape {
    const { policy } = this;
    const { step = '', location = outer?.location, place } = way;
    const path = (outer?.path ?? '') + step;
    const tree = once(() => way.tree?.() ?? (place ? partOf(root.context, outer!.inside(), place) : PLAIN));
    const type =
      policy.json && keepsAnything(given)
        ? withSkipsHeld({ ...root, type: given, subject: describePath(path, root.subject), location }, tree())
        : withoutNoInfer(given);
    const paired = once(() =>
      pair(
        tree(),
        tree() === PLAIN ? type : reducedOf(type),
        mayBeAbsent && !!policy.json,
        scopeOf(root.context),
      ),
    );
    const { doubtful, tags = [], description }: Partial<Paired> = policy.tags ? paired() : {};
    if (doubtful && this.holdsConstraints)
      throw unfollowedProblem(doubtful, describePath(path, root.subject), location);
    const held = outer?.variant ?? '';
    const variant = way.variant ?? policy.variantOf?.(held, step, tags) ?? (step ? '' : held);
    // Marks hold of JSON even where constraints do not, and may come with a type argument.
    const isSpelled = policy.tags ?? (policy.json && leadsTo('member', root.context, paired().inside));
    const inside = isSpelled ? paired().inside : PLAIN;
    const spelling = inside === PLAIN ? '' : ` as ${keyOf({ ...inside, type: undefined })}`;
    const identity = `${serialOf(type)} ${policy.name} ${variant}${spelling}`;
    let shape = this.#shapes.get(identity);
    if (!shape) {
      this.#shapes.set(identity, (shape = { identity } as Shape));
      const symbol = type.isObjectType() ? type.getSymbol() : undefined;
      const depth = outer ? outer.depth + 1 : 0;
      const visit = {
        type,
        shape,
        inside: () => paired().inside,
        variant,
        symbol,
        outer,
        path,
        location,
        depth,
      };
      (mayBeGrowing(visit) ? this.#growing : this.#waiting).push(visit);
    }
    return this.#tagged.add(shape, { tags, description });
  }

  /** Lets the walk go on to find other faults, though not inside a type that is refused whole. */
  #abandon(visit: Visit): void {
    this.#hasFailed = true;
    const isDropped = ({ outer }: Visit): boolean => this.#isPastLimit || outer === visit;
    for (const { shape } of [...this.#growing, ...this.#waiting].filter(isDropped)) {
      this.#shapes.delete(shape.identity);
      Object.assign(shape, NEVER);
    }
    Object.assign(visit.shape, NEVER);
    this.#growing = this.#growing.filter((one) => !isDropped(one));
    this.#waiting = this.#waiting.filter((one) => !isDropped(one));
  }

  #structureOf(root: CheckedType, visit: Visit): Structure {
    const { policy } = this;
    const { context } = root;
    const { type, location, inside, variant } = visit;
    const tooLarge = (limit: string): Problem => {
      this.#isPastLimit = true;
      return new Problem(
        `The type of ${root.subject} ${limit}, or grows without end.`,
        policy.remedyForSize!,
        root.location,
      );
    };
    if (!policy.remedyForSize && (visit.depth > MAX_DEPTH || this.#partCount > MAX_PARTS_OF_READ)) {
      // Another read may come to it sooner.
      this.#shapes.delete(visit.shape.identity);
      return { kind: 'never' };
    }
    if (visit.depth > MAX_DEPTH) throw tooLarge(`nests more than ${MAX_DEPTH} types deep`);
    const subject = describePath(visit.path, root.subject);
    const requireRoom = (count: number): void => {
      if (count > MAX_PARTS && policy.remedyForSize)
        throw tooLarge(`takes this macro past ${MAX_PARTS} fields, elements and union members`);
    };
    const part: Cursor['part'] = (inner, way = {}) => {
      requireRoom(++this.#partCount);
      return this.#reach(root, visit, inner, way, canBeAbsent(way));
    };
    const cursor: Cursor = {
      context,
      type,
      subject,
      location,
      policy,
      variant,
      inside,
      part,
      members: (types) => {
        // Counting is far quicker than reading, so a union that cannot fit is refused before its members are read.
        requireRoom(this.#partCount + types.length);
        if (policy.json && types.length > WIDE_UNION) {
          const served = policy.json.servedAt(cursor);
          let count = 0;
          for (const one of types) if (!served.includes(one)) requireRoom((count += fieldCountOf(one)));
        }
        if (!policy.tags) return types.map((one) => part(one, { tree: inside }));
        return variantsOf(inside(), types, scopeOf(context)).map((one) =>
          part(one.type, { tree: () => one.tree }),
        );
      },
      quote: () => `\`${printTypes(context, [type])[0]}\``,
      refuse: (reason, declared = location) => {
        throw policy.refusal(subject, reason, declared);
      },
    };
    requireKnown(cursor);
    const isMerged = policy.tags && inside().kind === 'union' && !type.isUnionType();
    return isMerged ? { kind: 'union', members: cursor.members([type]) } : policy.structureOf(cursor);
  }
}
