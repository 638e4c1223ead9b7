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

/** The kinds of value that a constraint can be about. A `Set` is a `list`. */
export type Subject = 'number' | 'bigint' | 'string' | 'list';

export interface TagRule {
  /**
   * What follows the tag. A tag with `none` is a mark, and several can share a line. `prose` is sentences, to the next
   * line that starts with a tag. A tag with no row takes text of any kind, such as SQL, just as far. The rest are read
   * by `model/value-tags.ts`.
   */
  readonly value:
    'none' | 'prose' | 'flag' | 'number' | 'divisor' | 'count' | 'pattern' | 'format' | 'json' | 'text';
  /** Set on a constraint: what it can stand on. */
  readonly fits?: readonly Subject[];
  /** What a value that breaks the constraint must be, with `#` for the tag's value. */
  readonly expects?: string;
  /** For a bound: how a number, a string's length or a list's length compares to it. */
  readonly compares?: '>=' | '<=' | '>' | '<';
  /** Set on a tag that says something of a value, and refuses none. */
  readonly isNote?: boolean;
  /** Set on another spelling of a tag: that tag, and what must follow this one for it to mean that. */
  readonly spells?: readonly [tag: string, text: RegExp];
  /** Where dynkit acts on it, and how it is inherited there. */
  readonly on?: { readonly [Place in TagPlace]?: Inheritance };
  /** The marks that no longer matter beside this one. */
  readonly outranks?: readonly string[];
}

const NUMERIC = ['number', 'bigint'] as const;

/** Constraints are checked in this order, so a length comes before a pattern. */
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
  integer: { value: 'flag', fits: NUMERIC, expects: 'a whole number' },
  asType: { value: 'flag', spells: ['integer', /^integer$/] },
  isInt: { value: 'flag', spells: ['integer', /^/] },
  type: { value: 'flag', spells: ['integer', /^int(eger)?$/] },
  minimum: { value: 'number', fits: NUMERIC, compares: '>=', expects: 'at least #' },
  maximum: { value: 'number', fits: NUMERIC, compares: '<=', expects: 'at most #' },
  exclusiveMinimum: { value: 'number', fits: NUMERIC, compares: '>', expects: 'more than #' },
  exclusiveMaximum: { value: 'number', fits: NUMERIC, compares: '<', expects: 'less than #' },
  multipleOf: { value: 'divisor', fits: NUMERIC, expects: 'a multiple of #' },
  minLength: { value: 'count', fits: ['string'], compares: '>=', expects: 'at least # characters long' },
  maxLength: { value: 'count', fits: ['string'], compares: '<=', expects: 'at most # characters long' },
  format: { value: 'format', fits: ['string'] },
  pattern: { value: 'pattern', fits: ['string'], expects: 'text that matches #' },
  minItems: { value: 'count', fits: ['list'], compares: '>=', expects: 'a list of at least # items' },
  maxItems: { value: 'count', fits: ['list'], compares: '<=', expects: 'a list of at most # items' },
  uniqueItems: { value: 'flag', fits: ['list'], expects: 'a list with no item repeated' },
  default: { value: 'json', isNote: true },
  example: { value: 'json', isNote: true },
  title: { value: 'text', isNote: true },
  deprecated: { value: 'prose', isNote: true },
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

/** Whether it is a constraint or a note, or another spelling of one. */
export function isValueTag(name: string | undefined): name is TagName {
  const rule = ruleOf(name);
  return !!(rule?.fits ?? rule?.isNote ?? rule?.spells);
}

/** The name of the constraint that is written so in any letter case, or else `written` itself. */
export function nameOf(written: string | undefined): string | undefined {
  const lower = written?.toLowerCase();
  return [...RULES].find(([name, { fits }]) => fits && name.toLowerCase() === lower)?.[0] ?? written;
}

export function positionOf(name: TagName): number {
  return [...RULES.keys()].indexOf(name);
}

/** Each `@format`: the export of `dynkit/internal` that tests it, and what a value must then be. */
export const FORMATS = new Map(
  Object.entries({
    email: { test: 'isEmail', expects: 'an email address' },
    uri: { test: 'isUri', expects: 'a URI, such as https://example.com' },
    uuid: { test: 'isUuid', expects: 'a UUID' },
    date: { test: 'isDate', expects: 'a date, such as 2024-01-15' },
    time: { test: 'isTime', expects: 'a time with its zone, such as 09:00:00Z' },
    'date-time': { test: 'isDateTime', expects: 'a date and time, such as 2024-01-15T09:00:00Z' },
    duration: { test: 'isDuration', expects: 'a duration, such as P1DT12H' },
    hostname: { test: 'isHostname', expects: 'a host name' },
    ipv4: { test: 'isIpv4', expects: 'an IPv4 address' },
    ipv6: { test: 'isIpv6', expects: 'an IPv6 address' },
  } as const),
);

export function isMark(name: string | undefined): name is TagName {
  return ruleOf(name)?.value === 'none';
}

/** Whether dynkit acts on the tag there. */
export function actsOn(name: string | undefined, place: TagPlace | undefined): name is TagName {
  return place !== undefined && ruleOf(name)?.on?.[place] !== undefined;
}
