// Finds every fault in a value. It runs only once the generated decoder has refused the value.
import { isPlain } from '../objects.js';
import { issueOf, KIND_WORDS } from './describe.js';
import { type Failure, latestFailure, MAX_DEPTH } from './failure.js';
import { distinct, fieldOf, Layout, type LayoutSource } from './layout.js';
import { meantMember, narrowByTags } from './union-members.js';
import { remember } from './memo.js';
import { meets } from './rules.js';
import type { Issue } from './types.js';
import { hasToJson, onlyJson } from './values.js';

const MAX_ISSUES = 100;

const JSON_VALUE = /* @__PURE__ */ new Layout({
  convert: onlyJson,
  text: 'JSON',
  words: 'JSON',
  isAny: true,
});

function wordsFor({ spec, kinds }: Layout): string {
  return spec.words ?? KIND_WORDS[kinds as keyof typeof KIND_WORDS] ?? spec.text;
}

export interface Fault {
  readonly failure: Failure;
  readonly issue: Issue;
}

class Search {
  readonly faults: Fault[] = [];
  readonly #path: (string | number)[] = [];

  get #isFull(): boolean {
    return this.faults.length >= MAX_ISSUES;
  }

  add(inner: Failure, words?: string): void {
    const failure = { ...inner, path: [...this.#path, ...inner.path] };
    if (!this.#isFull) this.faults.push({ failure, issue: issueOf(failure, words) });
  }

  #addFor(layout: Layout, failure: Failure | undefined): void {
    if (!failure) return;
    const isOfType = failure.path.length === 0 && !failure.rule && !failure.isFinal;
    this.add(failure, isOfType ? wordsFor(layout) : undefined);
  }

  #under(key: string | number, layout: Layout, value: unknown): void {
    this.#path.push(key);
    this.visit(layout, value);
    this.#path.pop();
  }

  visit(layout: Layout, value: unknown): void {
    if (layout.isAbsent(value)) return;
    const { spec } = layout;
    const depth = this.#path.length;
    if (depth >= MAX_DEPTH) this.#addFor(layout, layout.failureFor(value, depth));
    else if (spec.choices) this.#union(layout, value, depth);
    else if (spec.isAny && (Array.isArray(value) || isPlain(value)) && !hasToJson(value)) this.#json(value);
    else if (!layout.holds(value)) this.#leaf(layout, value, depth);
    else if (Array.isArray(value)) this.#list(layout, value, depth);
    else this.#object(layout, value);
  }

  #leaf(layout: Layout, value: unknown, depth: number): void {
    const { unconstrained, list } = layout.spec;
    if (!unconstrained || list) return this.#addFor(layout, layout.failureFor(value, depth));
    const decoded = unconstrained(value, depth);
    if (decoded === undefined) this.#addFor(layout, latestFailure());
    else this.#rules(layout, decoded);
  }

  #rules({ rules }: Layout, value: unknown): void {
    for (const one of rules) {
      if (meets(one, value)) continue;
      const [rule, expected] = one;
      this.add({ path: [], expected, value, rule });
      // The rules that follow would read all of what is too long.
      if (rule === 'maxLength' || rule === 'maxItems') return;
    }
  }

  #json(value: object): void {
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      if (this.#isFull) return;
      const part: unknown = value[key as never];
      if (part !== undefined || typeof key === 'number') this.#under(key, JSON_VALUE, part);
    }
  }

  #list(layout: Layout, value: readonly unknown[], depth: number): void {
    const [leading, rest, , minLength] = layout.spec.list!;
    if (value.length < minLength || (!rest && value.length > leading.length))
      return this.#addFor(layout, layout.failureFor(value, depth));
    this.#rules(layout, value);
    for (let index = 0; index < value.length && !this.#isFull; index++)
      this.#under(index, layout.partAt(index, value.length)!, value[index]);
  }

  #object(layout: Layout, value: Readonly<Record<string, unknown>>): void {
    const { indexes, skipped, unknownKeys } = layout.spec;
    for (const [name, field] of layout.fields)
      if (!this.#isFull) this.#under(name, Layout.of(field), fieldOf(value, name));
    for (const key of indexes || unknownKeys ? Object.keys(value) : []) {
      if (this.#isFull) return;
      if (layout.fields.has(key)) continue;
      const [values, , keys] = layout.indexFor(key) ?? [];
      const badKey = keys && Layout.of(keys).failureFor(key, 0);
      if (badKey) this.add({ ...badKey, path: [key] }, `under a key that is ${badKey.expected}`);
      if (values) this.#under(key, Layout.of(values), value[key]);
      else if (value[key] === undefined) continue;
      else if (unknownKeys === 'refuse')
        this.add({ path: [key], expected: 'no such key', value: value[key], rule: 'unknownKey' });
      else if (unknownKeys && !skipped?.includes(key)) this.#under(key, JSON_VALUE, value[key]);
    }
  }

  #union(layout: Layout, value: unknown, depth: number): void {
    const candidates = layout.members.filter((member) => member.takesKindOf(value));
    const narrowed = narrowByTags(candidates, value, depth, true);
    const before = this.faults.length;
    // With one member to try there is no need to decode first, which in a recursive type would repeat at each level.
    if (!layout.spec.isCustom && narrowed.length === 1 && narrowed[0]!.holds(value))
      return this.visit(narrowed[0]!, value);
    const failure = layout.failureFor(value, depth);
    if (!failure) return;
    const [key] = failure.path;
    const tags = failure.path.length === 1 ? distinct(narrowed.map((member) => member.partAt(key!))) : [];
    if (tags.length > 1 && tags.every((tag) => tag.spec.isTag && tag.failureFor(failure.value, depth))) {
      const words = tags.slice(0, 10).map(wordsFor).join(' or ');
      return this.add(failure, tags.length > 10 ? `${words} or …` : words);
    }
    const meant = failure.isFinal ? undefined : meantMember(narrowed, value, depth);
    if (meant) this.visit(meant.member, value);
    if (this.faults.length > before) return;
    if (failure.cause === undefined) this.#addFor(layout, failure);
    else this.add(failure, `a valid ${failure.expected}`);
  }
}

/** The faults in a value that its decoder has refused, in the order of the type's fields. There is at least one. */
export function faultsIn(source: LayoutSource, value: unknown): Fault[] {
  const layout = Layout.of(source);
  const search = new Search();
  remember(search, value, 0, () => {
    search.visit(layout, value);
    // Some faults show only in what is decoded, such as items that are equal once their unknown keys are dropped.
    if (search.faults.length === 0)
      search.add(
        layout.failureFor(value, 0) ?? { path: [], expected: 'the same each time it is read', value },
      );
    return true;
  });
  return search.faults;
}
