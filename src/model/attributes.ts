// The one reader of doc comments. Members, fields, parameters and declarations all get their attributes here.
import { leadingComments, type Span, trailingComments } from './comments.js';
import { descriptionOf, isDocComment, type Section, sectionsOf, textOf } from './doc-comment.js';
import { marksInProse, marksInText, misplacedMarks, misspeltMarks, trailingMarks } from './mark-mistakes.js';
import { type Location, Problem } from './problem.js';
import { actsOn, ruleOf, type TagName, type TagPlace } from './tags.js';
import { constraintsInProse, strayConstraints } from './unread-tags.js';
import { isMistaken, type ValueTag, valueTagsIn } from './value-tags.js';

export interface Attributes {
  readonly description: string | undefined;
  /** Every tag's text by its name, without the `@`, as users' code is shown it. A bare mark has the text `''`. */
  readonly tags: ReadonlyMap<string, string>;
  /** The tags that dynkit acts on here, inherited ones too, each with the comment that sets it. */
  readonly marks: ReadonlyMap<TagName, Location>;
  /** Its constraints and notes, inherited ones too. */
  readonly valueTags: readonly ValueTag[];
}

/** One declaration of the thing that is read. Overloads and merged interfaces make several. */
export interface Declaration extends Span {
  /** For messages, such as `Store.close`. */
  readonly label: string;
  /** All that it can be to some macro. Absent if the caller looks for misplaced marks itself. */
  readonly places?: readonly TagPlace[];
  readonly parameterNames?: readonly string[];
  /** Users cannot correct a comment in someone else's package. */
  readonly isInstalled?: boolean;
}

export interface Reading {
  readonly attributes: Attributes;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export const NO_ATTRIBUTES: Attributes = {
  description: undefined,
  tags: new Map(),
  marks: new Map(),
  valueTags: [],
};

/** What the declarations at one level of inheritance say by themselves. */
interface Level extends Reading {
  /** Its first doc comment that says anything. */
  readonly doc: { readonly comment: Location; readonly declaration: Declaration } | undefined;
}

function sectionsIfDoc(source: string): Section[] {
  return isDocComment(source) ? sectionsOf(source) : [];
}

function mistakesIn(declaration: Declaration, place: TagPlace | undefined): Omit<Reading, 'attributes'> {
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  if (declaration.isInstalled) return { errors, warnings };
  for (const comment of trailingComments(declaration))
    if (place) errors.push(...trailingMarks(comment, sectionsIfDoc(comment.source), place));
  for (const comment of leadingComments(declaration)) {
    if (!comment.source.includes('@')) continue;
    const { places, parameterNames = [] } = declaration;
    const sections = sectionsIfDoc(comment.source);
    if (places) warnings.push(...misplacedMarks(comment, sections, places));
    if (!place) continue;
    const misspelt = misspeltMarks(comment, sections, place);
    errors.push(...misspelt);
    warnings.push(...marksInProse(comment, sections, place));
    if (misspelt.length === 0) warnings.push(...marksInText(comment, sections, place, parameterNames));
  }
  return { errors, warnings };
}

/** The constraints in comments that are not read at all. */
function strayTagsOf(declaration: Declaration): ValueTag[] {
  if (declaration.isInstalled) return [];
  const plain = leadingComments(declaration).filter(({ source }) => !isDocComment(source));
  return [
    ...plain.flatMap((comment) => strayConstraints(comment, 'plainComment')),
    ...trailingComments(declaration).flatMap((comment) => strayConstraints(comment, 'trailing')),
  ];
}

function readLevel(declarations: readonly Declaration[], place: TagPlace | undefined): Level {
  const descriptions: string[] = [];
  const tags = new Map<string, string>();
  const marks = new Map<TagName, Location>();
  const valueTags: ValueTag[] = [];
  let doc: Level['doc'];
  // Overloads often repeat one comment.
  const seen = new Set<string>();
  for (const declaration of declarations) {
    for (const comment of leadingComments(declaration)) {
      if (!isDocComment(comment.source) || seen.has(comment.source)) continue;
      seen.add(comment.source);
      const sections = sectionsOf(comment.source);
      const description = descriptionOf(sections);
      if (description) descriptions.push(description);
      for (const section of sections) {
        const { tag } = section;
        if (tag !== undefined) tags.set(tag, [tags.get(tag), textOf(section)].filter(Boolean).join('\n'));
        if (actsOn(tag, place)) marks.set(tag, comment);
      }
      const read = valueTagsIn(sections, comment, declaration.isInstalled ?? false);
      valueTags.push(
        ...read,
        ...(declaration.isInstalled ? [] : constraintsInProse(comment, sections, read)),
      );
      if (description || tags.size > 0) doc ??= { comment, declaration };
    }
  }
  valueTags.push(...declarations.flatMap(strayTagsOf));
  const mistakes = declarations.map((declaration) => mistakesIn(declaration, place));
  return {
    attributes: { description: descriptions.join('\n') || undefined, tags, marks, valueTags },
    errors: mistakes.flatMap(({ errors }) => errors),
    warnings: mistakes.flatMap(({ warnings }) => warnings),
    doc,
  };
}

/** The warning for a doc comment that stands between a mark and the member that is read. */
function notRepeated(name: string, isKept: boolean, { doc }: Level, base: Level): Problem[] {
  if (!doc || doc.declaration.isInstalled) return [];
  const marked = `\`${base.doc!.declaration.label}\` is marked @${name}`;
  const outcome = isKept
    ? 'The mark holds here too, though this doc comment does not show it.'
    : 'This doc comment replaces that one, so the mark does not hold here.';
  const remedy = `Repeat @${name} in this comment. To be rid of the mark, leave the member out of the base type with Omit.`;
  return [new Problem(`${marked}. ${outcome}`, remedy, doc.comment)];
}

/** A tag replaces those of its name that it would inherit. */
function nearestValueTags(levels: readonly Level[]): ValueTag[] {
  return levels.reduce<ValueTag[]>((nearer, { attributes }, depth) => {
    const added = attributes.valueTags.filter(
      ({ name }) => !nearer.some((tag) => tag.name === name && !isMistaken(tag)),
    );
    return [...nearer, ...(depth > 0 ? added.map((tag) => ({ ...tag, isCarried: true })) : added)];
  }, []);
}

/**
 * Reads one member, field, parameter or declaration as `place`. `levels` holds its own declarations, then those that
 * they override or implement, and so on. With no `place`, no mark applies.
 */
export function readAttributes(
  place: TagPlace | undefined,
  levels: Iterable<readonly Declaration[]>,
): Reading {
  const all = [...levels].map((declarations) => readLevel(declarations, place));
  const documented = all.findIndex(({ doc }) => doc);
  // As in editors, a member with no doc comment has that of the one it overrides.
  const shown = all[place === 'member' ? documented : 0]?.attributes ?? NO_ATTRIBUTES;
  const marks = new Map<TagName, Location>();
  const errors: Problem[] = [];
  const warnings: Problem[] = [];
  const matters = (name: TagName): boolean =>
    !marks.has(name) && ![...marks.keys()].some((held) => ruleOf(held)!.outranks?.includes(name));

  for (const [depth, level] of all.entries()) {
    const isHidden = documented >= 0 && depth > documented;
    // A mistake in a comment that is replaced changes nothing here.
    (isHidden && place === 'member' ? warnings : errors).push(...level.errors);
    warnings.push(...level.warnings);
    for (const [name, comment] of level.attributes.marks) {
      const inheritance = ruleOf(name)!.on![place!];
      if (depth > 0 && (inheritance === 'never' || (isHidden && !matters(name)))) continue;
      const isKept = !isHidden || inheritance === 'always';
      if (isHidden) warnings.push(...notRepeated(name, isKept, all[documented]!, level));
      if (isKept && !marks.has(name)) marks.set(name, comment);
    }
  }
  return { attributes: { ...shown, marks, valueTags: nearestValueTags(all) }, errors, warnings };
}
