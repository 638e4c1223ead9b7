// Applies value tags to a shape, and finds those that cannot hold.
import {
  CONSTRAINT_NAMES,
  CONSTRAINTS,
  comparisonOf,
  type Constraint,
  type ConstraintName,
  DESCRIPTIVE_FORMATS,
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
import { asWritten, hasEffect, type Mistake, type ValueTag } from './value-tags.js';

interface ReadTag extends ValueTag {
  readonly value: JsonData;
}

type ConstraintTag = ReadTag & { readonly name: ConstraintName };

type Refuse = (tag: ValueTag, mistake: Mistake) => void;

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

/** A constraint goes to the members of a union that it fits, and to the wire type of a custom codec. */
function constrain(shape: Shape, tags: readonly ConstraintTag[], refuse: Refuse): Shape {
  if (tags.length === 0) return shape;
  const identity = shape.identity + keyOfTags(tags);
  const inner = (part: Shape): Shape => constrain(part, tags, refuse);
  if (shape.kind === 'optional') return { ...shape, identity, present: inner(shape.present) };
  if (shape.kind === 'union') return { ...shape, identity, members: shape.members.map(inner) };
  if (shape.kind === 'custom') return { ...shape, identity, wire: inner(shape.wire) };
  const constraints = [...(shape.constraints ?? [])];
  for (const tag of tags) {
    const added = constraintFor(tag, subjectOf(shape));
    if (!added || (added.rule === 'integer' && shape.kind === 'scalar')) continue;
    if (constraints.some(({ rule, limit }) => rule === added.rule && limit === added.limit)) continue;
    const contradiction = contradictionIn(shape, [...constraints, added]);
    if (contradiction) refuse(tag, [`No value meets both ${contradiction}.`, 'Correct one of them.']);
    else constraints.push(added);
  }
  if (constraints.length === (shape.constraints?.length ?? 0)) return shape;
  constraints.sort((a, b) => CONSTRAINT_NAMES.indexOf(a.rule) - CONSTRAINT_NAMES.indexOf(b.rule));
  return { ...shape, identity, constraints, unconstrained: shape.unconstrained ?? shape };
}

function fits(tag: ConstraintTag, shape: Shape): boolean {
  if (shape.kind === 'custom') return choicesOf(shape.wire).some((choice) => fits(tag, choice));
  // A `Date` has its format already.
  const isImplied = shape.kind === 'scalar' && tag.name === 'format' && shape.scalar.format === tag.value;
  return isImplied || constraintFor(tag, subjectOf(shape)) !== undefined;
}

/** For a tag that fits no member of the shape, or that would miss elements, as `@format email` on `string | string[]` would. */
function misfit(tag: ConstraintTag, shape: Shape): Mistake | undefined {
  const choices = choicesOf(shape);
  const lists = choices.filter((choice) => subjectOf(choice) === 'list');
  const elements = lists.flatMap((list) => (fits(tag, list) ? [] : partsOf(list).flatMap(choicesOf)));
  const missesElements = elements.some((one) => !one.constraints && constraintFor(tag, subjectOf(one)));
  if (choices.length === 0 || (choices.some((choice) => fits(tag, choice)) && !missesElements))
    return undefined;
  const subjects = CONSTRAINTS[tag.name].fits.map((subject) => SUBJECT_NAMES[subject]).join(' or ');
  const hint = lists[0] ? ' To constrain the elements, put it on a type alias, and make a list of that.' : '';
  return [`${asWritten(tag)} does not fit the type \`${shape.text}\`.`, `It is for ${subjects}.${hint}`];
}

function withDefault(shape: Shape, tag: ReadTag, context: TagContext, refuse: Refuse): Shape {
  // `@default null` on an optional field that cannot be `null` means absent, which needs no default.
  if (tag.value === null && admitsUndefined(shape) && !admitsNull(shape)) return shape;
  const present = shape.kind === 'optional' ? shape.present : shape;
  const fault = context.faultIn(tag.value, present);
  if (fault && !tag.isCarried)
    refuse(tag, [`The default ${tag.text} would be refused: ${fault}.`, 'Give a default that decodes.']);
  if (fault) return shape;
  const fallback = { value: tag.value, isOtherwiseRequired: !admitsUndefined(withoutDefault(shape)) };
  const identity = shape.identity + keyOfTags([tag]);
  return { identity, text: shape.text, kind: 'optional', present, default: fallback };
}

function readTag(tag: ValueTag, refuse: Refuse): ReadTag[] {
  const { name, text, mistake } = tag;
  const kind = valueKindOf(name);
  const value = kind.parse(text);
  // An example is often a piece of code.
  if (name === 'example' && value === undefined) return text ? [{ ...tag, value: text }] : [];
  const problem = text ? `\`${text}\` cannot be read as the value of @${name}.` : `@${name} has no value.`;
  if (mistake || value === undefined) {
    refuse(tag, mistake ?? [problem, `Follow it with ${kind.wanted(text)}.`]);
    return [];
  }
  // `@uniqueItems false` asks nothing.
  return value === false && isConstraint(name) ? [] : [{ ...tag, value }];
}

/** The shape as `tags` make it. Of two defaults or titles the first counts, and all constraints hold. */
export function applyTags(shape: Shape, written: readonly ValueTag[], context: TagContext): Shape {
  const refuse: Refuse = (tag, mistake) => {
    if (!tag.isInstalled) context.errors.push(new Problem(...mistake, tag.comment));
  };
  const tags = written.flatMap((tag) => readTag(tag, refuse));
  const named = (name: string): ReadTag[] => tags.filter((tag) => tag.name === name);
  const descriptive = named('format').filter(({ value }) => DESCRIPTIVE_FORMATS.includes(value as string));
  const constraints = tags.filter(
    (tag): tag is ConstraintTag => isConstraint(tag.name) && !descriptive.includes(tag),
  );
  let result = constrain(shape, constraints, refuse);
  for (const tag of constraints) {
    const mistake = !tag.isCarried && misfit(tag, shape);
    if (mistake) refuse(tag, mistake);
  }
  const [[fallback], [title], [format]] = [named('default'), named('title'), descriptive];
  if (fallback) result = withDefault(result, fallback, context, refuse);
  const examples = named('example').flatMap(({ value }) => (context.faultIn(value, shape) ? [] : [value]));
  const notes: Notes = {
    ...shape.notes,
    ...(format && { format: format.value }),
    ...(title?.text && { title: title.value }),
    ...(named('deprecated').length > 0 && { deprecated: true }),
    ...(examples.length > 0 && { examples }),
  };
  return { ...result, notes };
}
