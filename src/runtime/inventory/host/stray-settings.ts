// Most schemas drop a key that they do not know, so a misspelt setting would have no effect and give no sign.
import type { StandardIssue, StandardResult, StandardSchemaV1 } from '../../codec/standard-schema.js';
import { isNear, nearestNames } from '../../nearest.js';
import { isObject, isPlain, isThenable } from '../../objects.js';
import type { Path } from '../../types.js';
import { isSameData } from '../data.js';
import { jsonSchemaOf } from './config-schema.js';
import { asJson, comparable, without } from './setting-values.js';

type Schema = Record<string, any>;

/** `schemas`, with all that they refer to or are combined from. */
function expanded(root: Schema, schemas: readonly unknown[]): Schema[] {
  const all = new Set(schemas.filter(isObject) as Schema[]);
  for (const { $ref, anyOf = [], oneOf = [], allOf = [] } of all) {
    const steps = typeof $ref === 'string' ? $ref.split('/').slice(1) : undefined;
    const target = steps?.reduce(
      (at, step) => at?.[decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~')],
      root,
    );
    for (const part of [target, ...anyOf, ...oneOf, ...allOf]) if (isObject(part)) all.add(part);
  }
  return [...all];
}

/** zod writes out a pattern as it was typed, which JSON Schema's dialect may not allow. */
function mayMatch(pattern: string, key: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(key);
  } catch {
    return true;
  }
}

interface Stray {
  readonly path: Path;
  /** The keys that the schema lists in that place. */
  readonly listed: readonly string[];
  /** Whether some members of a union list it, and others do not. */
  readonly isOfOtherMember?: boolean;
}

/** The keys in `given` that `schemas` do not provide for. */
function straysIn(
  root: Schema,
  schemas: readonly unknown[],
  given: unknown,
  path: Path,
  open = new Set<unknown>(),
): Stray[] {
  const all = expanded(root, schemas);
  const value: unknown = asJson(
    given,
    all.some(({ items }) => items),
  );
  if (all.length === 0 || open.has(given) || !(Array.isArray(value) || isPlain(value))) return [];
  open.add(given);
  const listed = [...new Set(all.flatMap(({ properties = {} }) => Object.keys(properties)))];
  const objects = all.filter((one) => one.properties ?? one.patternProperties);
  const isClosed = objects.length > 0 && !all.some((one) => one.additionalProperties);
  const matching = (key: string): unknown[] =>
    objects.flatMap(({ patternProperties = {} }) =>
      Object.keys(patternProperties).flatMap((source) =>
        mayMatch(source, key) ? patternProperties[source] : [],
      ),
    );
  const strays = Array.isArray(value)
    ? value.flatMap((item, at) =>
        straysIn(
          root,
          all.map((one) => one.prefixItems?.[at] ?? one.items),
          item,
          [...path, at],
          open,
        ),
      )
    : Object.entries(value).flatMap(([key, inner]) => {
        const isListed = listed.includes(key);
        const here = { path: [...path, key], listed };
        if (inner === undefined) return [];
        if (!isListed && isClosed && matching(key).length === 0) return here;
        const inside = all.map((one) => (isListed ? one.properties?.[key] : one.additionalProperties));
        const isOfOtherMember =
          isListed && objects.some(({ properties = {} }) => !Object.hasOwn(properties, key));
        const deeper = straysIn(root, [...inside, ...matching(key)], inner, here.path, open);
        return isOfOtherMember ? [{ ...here, isOfOtherMember }, ...deeper] : deeper;
      });
  open.delete(given);
  return strays;
}

function issueOf({ path, listed, isOfOtherMember }: Stray): StandardIssue {
  if (isOfOtherMember)
    return { path, message: 'This setting has no effect beside the others. Remove it, or change those.' };
  const nearest = nearestNames(String(path.at(-1)), listed).map((name) => JSON.stringify(name));
  return {
    path,
    message: `There is no such setting. ${nearest.length > 0 ? `Did you mean ${nearest.join(' or ')}?` : 'Remove it.'}`,
  };
}

/** Whether the checked settings plainly lack it. It may only repeat its default, and a transform may have put it anywhere. */
function isMissingFrom(checked: unknown, { path, listed }: Stray): boolean {
  const holder = path
    .slice(0, -1)
    .reduce((at, step) => asJson(at, typeof step === 'number')?.[step], checked);
  return (
    isPlain(holder) && !(path.at(-1)! in holder) && Object.keys(holder).every((key) => listed.includes(key))
  );
}

/** `use(value)`, at once if there is nothing to wait for. */
function whenReady<V, R>(value: V | Promise<V>, use: (value: V) => R | Promise<R>): R | Promise<R> {
  return isThenable(value) ? Promise.resolve(value).then(use) : use(value);
}

/** `config`, but it refuses a setting that it would drop, which is most often a misspelt one. */
export function refusingStrays(config: StandardSchemaV1): StandardSchemaV1 {
  const standard = config['~standard'];
  function validate(settings: unknown): StandardResult<unknown> | Promise<StandardResult<unknown>> {
    const root = isObject(settings) && Object.keys(settings).length > 0 && jsonSchemaOf(config);
    const strays = root ? straysIn(root, [root], settings, []) : [];
    return whenReady(standard.validate(settings), (result) => {
      if (strays.length === 0) return result;
      if (result.issues) {
        const slips = strays.filter(
          ({ path, listed, isOfOtherMember }) =>
            !isOfOtherMember && listed.some((name) => isNear(String(path.at(-1)), name)),
        );
        return { issues: [...result.issues, ...slips.map(issueOf)] };
      }
      // A schema may read a key that it does not list, such as an old name. One that it drops makes no difference.
      const others = strays.map((stray) => standard.validate(without(settings, stray.path)));
      return whenReady(
        others.some(isThenable)
          ? Promise.all(others.map(async (other) => other))
          : (others as StandardResult<unknown>[]),
        (settled) => {
          const dropped = strays.filter((stray, at) => {
            const other = settled[at]!;
            if (stray.isOfOtherMember && !isMissingFrom(result.value, stray)) return false;
            return !other.issues && isSameData(comparable(other.value), comparable(result.value));
          });
          return dropped.length > 0 ? { issues: dropped.map(issueOf) } : result;
        },
      );
    });
  }
  return { '~standard': { version: 1, vendor: 'dynkit', validate } };
}
