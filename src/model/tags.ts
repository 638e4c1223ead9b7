/** What a doc comment is read for. One declaration can be several of these, to different macros. */
export type TagPlace = keyof typeof TAG_PLACES;

/** Each place, as messages name it. */
export const TAG_PLACES = {
  member: 'a method or a property',
  field: 'a field',
  parameter: 'a parameter',
  state: 'a field of a @clone_dyn class',
  declaration: "a declaration at a dylo module's top level",
  dyloMember: 'a member of a @dylo class',
} as const;

/**
 * Whether a mark passes to what overrides or implements its declaration. With `ifUndocumented`, a doc comment on the
 * override drops the mark, and the build warns of that.
 */
export type Inheritance = 'always' | 'ifUndocumented' | 'never';

export interface TagRule {
  /**
   * What follows the tag. A tag with `none` is a mark, and several can share a line. `prose` is sentences, to the next
   * line that starts with a tag. A tag with no row takes text of any kind, such as SQL, just as far.
   */
  readonly value: 'none' | 'prose';
  /** Where dynkit acts on it, and how it is inherited there. */
  readonly on?: { readonly [Place in TagPlace]?: Inheritance };
  /** The marks that no longer matter beside this one. */
  readonly outranks?: readonly string[];
}

const TAGS = {
  skip: {
    value: 'none',
    on: { member: 'ifUndocumented', field: 'always', parameter: 'always' },
    outranks: ['mut', 'consumes'],
  },
  mut: { value: 'none', on: { member: 'ifUndocumented' } },
  consumes: { value: 'none', on: { member: 'ifUndocumented' }, outranks: ['mut'] },
  shared: { value: 'none', on: { state: 'never' } },
  dylo: { value: 'none', on: { declaration: 'never' } },
  impl: { value: 'none', on: { declaration: 'never', dyloMember: 'never' } },
  deprecated: { value: 'prose' },
  internal: { value: 'prose' },
  param: { value: 'prose' },
  remarks: { value: 'prose' },
  return: { value: 'prose' },
  returns: { value: 'prose' },
  see: { value: 'prose' },
  since: { value: 'prose' },
  throws: { value: 'prose' },
} as const satisfies Record<string, TagRule>;

export type TagName = keyof typeof TAGS;

const RULES: ReadonlyMap<string, TagRule> = new Map(Object.entries(TAGS));

export function ruleOf(name: string | undefined): TagRule | undefined {
  return RULES.get(name ?? '');
}

export function isMark(name: string | undefined): name is TagName {
  return ruleOf(name)?.value === 'none';
}

/** Whether dynkit acts on the tag there. */
export function actsOn(name: string | undefined, place: TagPlace | undefined): name is TagName {
  return place !== undefined && ruleOf(name)?.on?.[place] !== undefined;
}
