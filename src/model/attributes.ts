// The one reader of doc comments. Members, fields, parameters and declarations all get their attributes here.
import { docComments, type Span, unreadComments } from './comments.js';
import { parseComment } from './doc-comment.js';
import { type Location, Problem } from './problem.js';
import { misplacedMarks, type MistakenTag, mistakesIn, unreadTags } from './tag-mistakes.js';
import {
  actsOn,
  changesDecoding,
  isMark,
  isOwnTag,
  isProseTag,
  type MarkName,
  MARKS,
  type TagPlace,
  valueTagNamed,
} from './tags.js';
import { carried, type ValueTag, valueTagOf } from './value-tags.js';

export interface Attributes {
  readonly description: string | undefined;
  /** Every tag's text by its name, without the `@`, as users' code is shown it. A bare mark has the text `''`. */
  readonly tags: ReadonlyMap<string, string>;
  /** The tags that dynkit acts on here, inherited ones too, each with the comment that sets it. */
  readonly marks: ReadonlyMap<MarkName, Location>;
  /** Its constraints and notes, inherited ones too. */
  readonly valueTags: readonly ValueTag[];
}

/** One declaration of the thing that is read. Overloads and merged interfaces make several. */
export interface Declaration extends Span {
  /** All that it can be to some macro. Absent if the caller looks for misplaced marks itself. */
  readonly places?: readonly TagPlace[];
  readonly parameterNames?: readonly string[];
  /** Users cannot correct a comment in someone else's package, so nothing in it is an error. */
  readonly isInstalled?: boolean;
}

export interface Reading {
  readonly attributes: Attributes;
  readonly errors: readonly Problem[];
}

export const NO_ATTRIBUTES: Attributes = {
  description: undefined,
  tags: new Map(),
  marks: new Map(),
  valueTags: [],
};

/** What the declarations at one level of inheritance say by themselves. */
function readLevel(declarations: readonly Declaration[], place: TagPlace | undefined): Reading {
  const descriptions: string[] = [];
  const tags = new Map<string, string>();
  const marks = new Map<MarkName, Location>();
  const valueTags: ValueTag[] = [];
  const errors: Problem[] = [];
  const report = (comment: Location, mistaken: readonly MistakenTag[]): void => {
    // The program is shown its own tags only for these.
    const showsOwnTags = place === 'member' || place === 'service';
    for (const { name: written, text, mistake } of mistaken) {
      const name = valueTagNamed(written, text);
      if (changesDecoding(name)) valueTags.push({ name: name!, text, comment, isInstalled: false, mistake });
      else if (actsOn(written.toLowerCase(), place) || (showsOwnTags && isOwnTag(written, text)))
        errors.push(new Problem(...mistake, comment));
    }
  };
  // Overloads often repeat one comment.
  const seen = new Set<string>();
  for (const declaration of declarations) {
    const { isInstalled } = declaration;
    for (const comment of docComments(declaration)) {
      if (seen.has(comment.source)) continue;
      seen.add(comment.source);
      const doc = parseComment(comment.source, () => declaration.parameterNames ?? []);
      if (doc.description) descriptions.push(doc.description);
      for (const { name, text } of doc.tags) {
        tags.set(name, [tags.get(name), text.trim()].filter(Boolean).join('\n'));
        if (actsOn(name, place)) marks.set(name, comment);
      }
      valueTags.push(...doc.tags.flatMap((tag) => valueTagOf(tag, comment, isInstalled) ?? []));
      if (isInstalled || !comment.source.includes('@')) continue;
      report(comment, mistakesIn(doc));
      if (declaration.places) errors.push(...misplacedMarks(comment, doc, declaration.places));
    }
    for (const [comment, why] of isInstalled ? [] : unreadComments(declaration))
      report(comment, unreadTags(comment, why));
  }
  const description = descriptions.join('\n') || tags.get('description') || undefined;
  return { attributes: { description, tags, marks, valueTags }, errors };
}

/**
 * A declaration has the marks, constraints and tags of the one that it overrides, whatever its own comment says, unless
 * it gives the same tag again. A member with no comment also has the other's prose, as it has in editors.
 */
function inherit(own: Attributes, base: Attributes, place: TagPlace | undefined): Attributes {
  const takesProse = place === 'member' && !own.description && own.tags.size === 0;
  const isInherited = (name: string): boolean =>
    isMark(name) ? MARKS[name].isInherited : takesProse || !isProseTag(name);
  const merged = <Name extends string, Value>(
    first: ReadonlyMap<Name, Value>,
    second: typeof first,
  ): typeof first =>
    new Map([...first, ...[...second].filter(([name]) => !first.has(name) && isInherited(name))]);
  const isReplaced = ({ name }: ValueTag): boolean =>
    own.valueTags.some((tag) => tag.name === name && !tag.mistake);
  return {
    description: takesProse ? base.description : own.description,
    tags: merged(own.tags, base.tags),
    marks: merged(own.marks, base.marks),
    valueTags: [...own.valueTags, ...carried(base.valueTags.filter((tag) => !isReplaced(tag)))],
  };
}

/**
 * Reads one member, field, parameter or declaration as `place`. `levels` holds its own declarations, then those that
 * they override or implement, and so on. With no `place`, no mark applies.
 */
export function readAttributes(
  place: TagPlace | undefined,
  levels: Iterable<readonly Declaration[]>,
): Reading {
  const readings = [...levels].map((declarations) => readLevel(declarations, place));
  const [own = NO_ATTRIBUTES, ...bases] = readings.map(({ attributes }) => attributes);
  return {
    attributes: bases.reduce((sum, base) => inherit(sum, base, place), own),
    errors: readings.flatMap(({ errors }) => errors),
  };
}
