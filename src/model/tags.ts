// The tags that dynkit knows, apart from the constraints. Any other tag is the user's own.
import { editDistance } from '../runtime/nearest.js';
import { CONSTRAINT_NAMES, type ConstraintName, isConstraint } from './constraint-rules.js';

/** Each place, as messages name it. */
export const TAG_PLACES = {
  member: 'a method or a property',
  service: 'a type whose members have its tags',
  field: 'a field',
  parameter: 'a parameter',
  state: 'a field that clone_dyn copies',
  declaration: "a declaration at a dylo module's top level",
  dyloMember: 'a member of a @dylo class',
} as const;

/** What a doc comment is read for. One declaration can be several of these, to different macros. */
export type TagPlace = keyof typeof TAG_PLACES;

interface MarkRule {
  /** Where dynkit acts on it. */
  readonly on: readonly TagPlace[];
  /** Whether it passes to what overrides or implements its declaration. */
  readonly isInherited: boolean;
}

/** A mark tells a macro how to treat something, and takes no text. */
export const MARKS = {
  skip: { on: ['member', 'field', 'parameter'], isInherited: true },
  mut: { on: ['member'], isInherited: true },
  consumes: { on: ['member'], isInherited: true },
  shared: { on: ['state'], isInherited: false },
  dylo: { on: ['declaration'], isInherited: false },
  impl: { on: ['declaration', 'dyloMember'], isInherited: false },
} as const satisfies Record<string, MarkRule>;

export type MarkName = keyof typeof MARKS;

/** A note says something of a value, and refuses none. JSON or plain text follows it. */
export const NOTES = { default: 'json', example: 'json', title: 'text', deprecated: 'text' } as const;

export type ValueTagName = ConstraintName | keyof typeof NOTES;

/** How other tools spell `@integer`: the tag in lower case, and the text that must follow it. */
const INTEGER_SPELLINGS = new Map([
  ['astype', /^integer\b/],
  ['isint', /^/],
  ['type', /^(?:int(?:eger)?\b|\{int(?:eger)?\})/],
  ['tjs-type', /^integer\b/],
]);

/** The tags of JSDoc and TSDoc that sentences follow. They describe one declaration, so none is inherited. */
const PROSE_TAGS = new Set(
  `alpha author beta copyright defaultValue deprecated desc description example experimental fixme inheritDoc inheritdoc
  internal license link note override param privateRemarks remarks return returns see since summary template throws
  title todo typeParam version yields`.split(/\s+/),
);

/** Other tools read these from comments of any style. */
const PRAGMA = /^(?:ts-|__|jsx|flow$|format$|preserve$|vite(?:st)?-|jest-|eslint|prettier|generated$)/;

const VALUE_TAG_NAMES = new Map(
  [...CONSTRAINT_NAMES, ...Object.keys(NOTES)].map((name) => [name.toLowerCase(), name as ValueTagName]),
);

export function isMark(name: string): name is MarkName {
  return Object.hasOwn(MARKS, name);
}

/** Whether it is a mark that dynkit acts on there. */
export function actsOn(name: string, place: TagPlace | undefined): name is MarkName {
  return isMark(name) && MARKS[name].on.some((one) => one === place);
}

export function isProseTag(name: string): boolean {
  return PROSE_TAGS.has(name);
}

/** The constraint or note that is written so, in any letter case. `text` is what follows the tag. */
export function valueTagNamed(written: string, text: string): ValueTagName | undefined {
  const lower = written.toLowerCase();
  return INTEGER_SPELLINGS.get(lower)?.test(text.trim()) ? 'integer' : VALUE_TAG_NAMES.get(lower);
}

/** Whether neither dynkit nor another tool gives the tag a meaning, so that only the user's program can. */
export function isOwnTag(name: string, text: string): boolean {
  return !isMark(name.toLowerCase()) && !isProseTag(name) && !valueTagNamed(name, text) && !PRAGMA.test(name);
}

/** The name that `written` is a slip for: one wrong letter away, or two in a long name. */
export function nameMeantBy(written: string, names: readonly string[]): string | undefined {
  const candidates = names.filter(({ length }) => Math.abs(length - written.length) <= 2);
  return candidates
    .filter((name) => editDistance(written, name) <= (name.length > 8 ? 2 : 1))
    .toSorted((a, b) => editDistance(written, a) - editDistance(written, b))[0];
}

/** Whether a tag of this name changes what is accepted or decoded. */
export function changesDecoding(name: string | undefined): boolean {
  return name !== undefined && (name === 'default' || isConstraint(name));
}
