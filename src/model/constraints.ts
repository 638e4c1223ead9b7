// Applies value tags to a shape, and finds those that cannot hold.
import {
  CONSTRAINT_NAMES,
  CONSTRAINTS,
  comparisonOf,
  type Constraint,
  type ConstraintName,
  DESCRIPTIVE_FORMATS,
  expectationOf,
  isConstraint,
  type Subject,
} from './constraint-rules.js';
import { Problem } from './problem.js';
import { BIGINT } from './scalars.js';
import {
  admitsNull,
  admitsUndefined,
  choicesOf,
  type Notes,
  partsOf,
  type Shape,
  withoutDefault,
} from './shape.js';
import { type JsonData, valueKindOf } from './tag-values.js';
import { hasEffect, type ValueTag } from './value-tags.js';

interface ReadTag extends ValueTag {
  readonly value: JsonData;
}

type ConstraintTag = ReadTag & { readonly name: ConstraintName };

function isDescriptiveFormat({ name, value }: ReadTag): boolean {
  return name === 'format' && DESCRIPTIVE_FORMATS.includes(value as string);
}

/** Where errors go, and how to test a default, which takes the runtime's own functions. */
export interface TagContext {
  readonly errors: Problem[];
  /** What `value` would have to be in order to decode as `shape`, if it does not. */
  faultIn(value: JsonData, shape: Shape): string | undefined;
}

const SUBJECT_NAMES: Record<Subject, string> = {
  number: 'a number',
  bigint: 'a bigint',
  string: 'a string',
  list: 'an array or a set',
};

export function subjectOf(shape: Shape): Subject | undefined {
  switch (shape.kind) {
    case 'string':
    case 'number':
    case 'list':
      return shape.kind;
    case 'flags':
      return 'number';
    case 'set':
      return 'list';
    case 'literal':
      return typeof shape.value === 'boolean' ? undefined : (typeof shape.value as Subject);
    case 'scalar':
      return shape.scalar === BIGINT ? 'bigint' : undefined;
    default:
      return undefined;
  }
}

/** A shape's text for a message, with the constraints that its type does not show. */
export function constrainedText(shape: Shape): string {
  const expectations = choicesOf(shape).flatMap(({ constraints = [] }) =>
    constraints.length > 0 ? constraints.map(expectationOf).join(', ') : [],
  );
  return expectations.length > 0 ? `${shape.text} (${[...new Set(expectations)].join(', or ')})` : shape.text;
}

/** A text that is equal for two lists of tags only if they have the same effect on a shape. */
export function keyOfTags(tags: readonly ValueTag[]): string {
  return tags.map((tag) => (hasEffect(tag) ? JSON.stringify([tag.name, tag.text]) : '')).join('');
}

function constraintFor(
  { name: rule, value, text }: ConstraintTag,
  subject: Subject | undefined,
): Constraint | undefined {
  if (!subject || !CONSTRAINTS[rule].fits.includes(subject)) return undefined;
  if (subject !== 'bigint' || typeof value !== 'number') return { rule, limit: value as Constraint['limit'] };
  // A bigint's bound can have more digits than a number holds.
  if (/^-?[\d_]+$/.test(text)) return { rule, limit: BigInt(text.replaceAll('_', '')) };
  return Number.isInteger(value) ? { rule, limit: BigInt(value) } : undefined;
}

/** Two constraints, or one and the type itself, that no value meets. */
function contradictionIn(shape: Shape, constraints: readonly Constraint[]): string | undefined {
  const isWhole = subjectOf(shape) === 'bigint' || constraints.some(({ rule }) => rule === 'integer');
  const bounds = constraints.map(({ rule, limit }) => ({
    words: `@${rule} ${limit}`,
    limit: limit as number,
    compares: comparisonOf({ rule, limit }) ?? '',
  }));
  if (shape.kind === 'list') {
    const words = `the length of \`${shape.text}\``;
    bounds.push({ words, limit: shape.minLength, compares: '>=' });
    if (!shape.rest) bounds.push({ words, limit: shape.leading.length, compares: '<=' });
  }
  for (const lower of bounds.filter(({ compares }) => compares.startsWith('>'))) {
    for (const upper of bounds.filter(({ compares }) => compares.startsWith('<'))) {
      const [isAbove, isBelow] = [lower.compares === '>', upper.compares === '<'];
      const floor = (limit: number): bigint => BigInt(typeof limit === 'number' ? Math.floor(limit) : limit);
      const least = isAbove ? floor(lower.limit) + 1n : -floor(-lower.limit);
      const lowest = isWhole ? least : lower.limit;
      const isEmpty = isBelow || (isAbove && !isWhole) ? lowest >= upper.limit : lowest > upper.limit;
      if (isEmpty) return `${lower.words} and ${upper.words}`;
    }
  }
  return undefined;
}

/** Whether a member of the shape is a list of what the tag is about, as in `@format email` on `string | string[]`. */
function fitsOnlyElements(tag: ConstraintTag, shape: Shape): boolean {
  const fits = (one: Shape): boolean => constraintFor(tag, subjectOf(one)) !== undefined;
  const isUnchecked = (element: Shape): boolean => fits(element) && !element.constraints;
  return choicesOf(shape).some(
    (choice) =>
      subjectOf(choice) === 'list' && !fits(choice) && partsOf(choice).flatMap(choicesOf).some(isUnchecked),
  );
}

class TagApplier {
  readonly #used = new Set<ReadTag>();

  constructor(private readonly context: TagContext) {}

  #refuse(tag: ValueTag, problem: string, remedy: string): void {
    if (!tag.isInstalled) this.context.errors.push(new Problem(problem, remedy, tag.comment));
  }

  #read(tag: ValueTag): ReadTag[] {
    const { name, text, mistake } = tag;
    const kind = valueKindOf(name);
    const value = kind.parse(text);
    if (mistake) this.#refuse(tag, ...mistake);
    // `@uniqueItems false` asks nothing.
    else if (value !== undefined) return value === false && isConstraint(name) ? [] : [{ ...tag, value }];
    // An example is often a piece of code.
    else if (name === 'example') return text ? [{ ...tag, value: text }] : [];
    else {
      const problem = text
        ? `\`${text}\` cannot be read as the value of @${name}.`
        : `@${name} has no value.`;
      this.#refuse(tag, problem, `Follow it with ${kind.wanted(text)}.`);
    }
    return [];
  }

  /** Each constraint goes to the members of a union that it fits, and to the wire type of a custom codec. */
  #constrain(shape: Shape, tags: readonly ConstraintTag[]): Shape {
    const identity = shape.identity + keyOfTags(tags);
    const inner = (part: Shape): Shape => this.#constrain(part, tags);
    if (tags.length === 0) return shape;
    if (shape.kind === 'optional') return { ...shape, identity, present: inner(shape.present) };
    if (shape.kind === 'union') return { ...shape, identity, members: shape.members.map(inner) };
    if (shape.kind === 'custom') return { ...shape, identity, wire: inner(shape.wire) };
    let constraints = shape.constraints ?? [];
    for (const tag of tags) {
      // A `Date` has its format already.
      if (shape.kind === 'scalar' && tag.name === 'format' && shape.scalar.format === tag.value)
        this.#used.add(tag);
      const added = constraintFor(tag, subjectOf(shape));
      if (!added) continue;
      this.#used.add(tag);
      const isImplied =
        (added.rule === 'integer' && shape.kind === 'scalar') ||
        constraints.some(({ rule, limit }) => rule === added.rule && limit === added.limit);
      const contradiction = contradictionIn(shape, [...constraints, added]);
      if (contradiction) this.#refuse(tag, `No value meets both ${contradiction}.`, 'Correct one of them.');
      else if (!isImplied) constraints = [...constraints, added];
    }
    if (constraints.length === (shape.constraints?.length ?? 0)) return shape;
    return {
      ...shape,
      identity,
      constraints: constraints.toSorted(
        (a, b) => CONSTRAINT_NAMES.indexOf(a.rule) - CONSTRAINT_NAMES.indexOf(b.rule),
      ),
      unconstrained: shape.unconstrained ?? shape,
    };
  }

  #withDefault(shape: Shape, tag: ReadTag): Shape {
    const present = shape.kind === 'optional' ? shape.present : shape;
    // `@default null` on an optional field that cannot be `null` means absent, which needs no default.
    if (tag.value === null && admitsUndefined(shape) && !admitsNull(shape)) return shape;
    const fault = this.context.faultIn(tag.value, present);
    if (fault !== undefined) {
      if (!tag.isCarried)
        this.#refuse(
          tag,
          `The default ${tag.text} would be refused: ${fault}.`,
          'Give a default that decodes.',
        );
      return shape;
    }
    const fallback = { value: tag.value, isOtherwiseRequired: !admitsUndefined(withoutDefault(shape)) };
    return {
      identity: shape.identity + keyOfTags([tag]),
      text: shape.text,
      kind: 'optional',
      present,
      default: fallback,
    };
  }

  apply(shape: Shape, written: readonly ValueTag[]): Shape {
    const tags = written.flatMap((tag) => this.#read(tag));
    const constraints = tags.filter(
      (tag): tag is ConstraintTag => isConstraint(tag.name) && !isDescriptiveFormat(tag),
    );
    let result = this.#constrain(shape, constraints);
    for (const tag of constraints) {
      if (tag.isCarried || choicesOf(shape).length === 0) continue;
      if (this.#used.has(tag) && !fitsOnlyElements(tag, shape)) continue;
      const subjects = CONSTRAINTS[tag.name].fits.map((subject) => SUBJECT_NAMES[subject]);
      const hint = choicesOf(shape).some((choice) => subjectOf(choice) === 'list')
        ? ' To constrain the elements, put it on a type alias, and make a list of that.'
        : '';
      const problem = `${`@${tag.name} ${tag.text}`.trim()} does not fit the type \`${shape.text}\`.`;
      this.#refuse(tag, problem, `It is for ${subjects.join(' or ')}.${hint}`);
    }
    const fallback = tags.find(({ name }) => name === 'default');
    if (fallback) result = this.#withDefault(result, fallback);
    const examples = tags.filter(
      ({ name, value }) => name === 'example' && this.context.faultIn(value, shape) === undefined,
    );
    return {
      ...result,
      notes: { ...shape.notes, ...notesOf([...tags.filter(({ name }) => name !== 'example'), ...examples]) },
    };
  }
}

function notesOf(tags: readonly ReadTag[]): Notes {
  const valuesOf = (wanted: string): JsonData[] =>
    tags.filter(({ name }) => name === wanted).map(({ value }) => value);
  const [title] = valuesOf('title');
  const examples = valuesOf('example');
  const format = tags.find(isDescriptiveFormat)?.value;
  return {
    ...(format ? { format } : {}),
    ...(title ? { title } : {}),
    ...(valuesOf('deprecated').length > 0 && { deprecated: true }),
    ...(examples.length > 0 && { examples }),
  };
}

/** The shape as `tags` make it. Of two defaults or titles the first counts, and all constraints hold. */
export function applyTags(shape: Shape, tags: readonly ValueTag[], context: TagContext): Shape {
  return new TagApplier(context).apply(shape, tags);
}
