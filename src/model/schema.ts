import type { Comparison } from '../runtime/codec/rules.js';
import { comparisonOf } from './constraint-rules.js';
import { partlyDeclaredKeys } from './discriminant.js';
import {
  admitsNull,
  isRequired,
  jsonKindsOf,
  listFormOf,
  partsOf,
  type Shape,
  type ShapeOf,
} from './shape.js';
import type { JsonData } from './tag-values.js';
import type { Template } from './template.js';
import { maxLengthOf, plainPatterns } from './template-pattern.js';

export type Schema = ReadonlyMap<string, JsonData>;

type Keywords = Record<string, JsonData | undefined>;

function schema(keywords: Keywords): Schema {
  return new Map(
    Object.entries(keywords).filter((entry): entry is [string, JsonData] => entry[1] !== undefined),
  );
}

function onePattern(templates: readonly Template[]): string | undefined {
  const patterns = templates.flatMap(plainPatterns);
  return patterns.length < 2 ? patterns[0] : `^${patterns.map((pattern) => `(?=${pattern})`).join('')}`;
}

/** Every combination of a few flags is listed. Of more, only the range can be said. */
const MAX_LISTED_FLAGS = 6;

function flagKeywords({ mask, others }: ShapeOf<'flags'>): Keywords {
  const bits = Array.from({ length: 32 }, (_, index) => 1 << index).filter((bit) => bit & mask);
  if (bits.length > MAX_LISTED_FLAGS)
    return {
      type: 'integer',
      minimum: Math.min(mask & (1 << 31), ...others),
      maximum: Math.max(mask & ~(1 << 31), ...others),
    };
  const combinations = bits.reduce((all, bit) => [...all, ...all.map((one) => one | bit)], [0]);
  return { type: 'number', enum: [...combinations, ...others] };
}

/** Adds a keyword. Of two bounds the tighter stays, and any other that is there already moves to `allOf`. */
function addKeyword(keywords: Keywords, name: string, value: JsonData, compares?: Comparison): Keywords {
  const { [name]: held, allOf = [] } = keywords;
  if (held === undefined) return { ...keywords, [name]: value };
  if (!compares) return { ...keywords, allOf: [...(allOf as readonly Schema[]), schema({ [name]: value })] };
  return {
    ...keywords,
    [name]: (compares.startsWith('>') ? Math.max : Math.min)(held as number, value as number),
  };
}

/** A bigint is a string in JSON, to which no bound applies. */
function withConstraints(keywords: Keywords, { constraints = [] }: Shape): Keywords {
  return constraints.reduce((sum, { rule, limit }) => {
    if (typeof limit === 'bigint') return sum;
    return rule === 'integer'
      ? { ...sum, type: 'integer' }
      : addKeyword(sum, rule, limit, comparisonOf({ rule, limit }));
  }, keywords);
}

function notesOf(shape: Shape): Keywords {
  return {
    ...shape.notes,
    ...(shape.kind === 'optional' && shape.default && { default: shape.default.value }),
  };
}

/** Whether repeating it reads better than a reference does. No such shape can be recursive. */
function isSmall(shape: Shape): boolean {
  const parts = partsOf(shape);
  return (
    shape.kind !== 'object' &&
    parts.length <= 8 &&
    parts.every((part) => part.kind !== 'object' && partsOf(part).length === 0)
  );
}

/** The identities of the shapes that are reached in more than one way, which all cycles pass through. */
function repeatedIn(root: Shape): Set<string> {
  const seen = new Set([root.identity]);
  const repeated = new Set<string>();
  const queue = [root];
  for (const shape of queue) {
    for (const part of partsOf(shape).map((one) => (one.kind === 'optional' ? one.present : one))) {
      if (!seen.has(part.identity)) queue.push(part);
      else if (!isSmall(part)) repeated.add(part.identity);
      seen.add(part.identity);
    }
  }
  return repeated;
}

class SchemaWriter {
  readonly #repeated: Set<string>;
  readonly #references = new Map<string, string>();
  readonly #definitions = new Map<string, Shape>();

  constructor(private readonly root: Shape) {
    this.#repeated = repeatedIn(root);
    this.#references.set(root.identity, '#');
  }

  write(description: string | undefined): Schema {
    const keywords = this.#described(this.root);
    const definitions = new Map<string, Schema>();
    for (const [name, shape] of this.#definitions) definitions.set(name, schema(this.#described(shape)));
    return schema({
      ...keywords,
      ...notesOf(this.root),
      ...(description && { description }),
      $defs: definitions.size > 0 ? definitions : undefined,
    });
  }

  #use(shape: Shape): Keywords {
    return { ...this.#inlineOrReference(shape), ...notesOf(shape) };
  }

  #inlineOrReference(shape: Shape): Keywords {
    if (shape.kind === 'optional' || !this.#repeated.has(shape.identity)) return this.#described(shape);
    if (!this.#references.has(shape.identity)) {
      const base = shape.text.match(/\w+/g)?.slice(0, 4).join('_') ?? 'Type';
      let name = base;
      for (let count = 2; this.#definitions.has(name); count++) name = `${base}_${count}`;
      this.#definitions.set(name, shape);
      this.#references.set(shape.identity, `#/$defs/${name}`);
    }
    return { $ref: this.#references.get(shape.identity) };
  }

  #part(shape: Shape): Schema {
    return schema(this.#use(shape));
  }

  #described(shape: Shape): Keywords {
    return {
      ...withConstraints(this.#keywords(shape), shape),
      ...(shape.description && { description: shape.description }),
    };
  }

  #keywords(shape: Shape): Keywords {
    switch (shape.kind) {
      case 'unknown':
        return {};
      case 'never':
        return { not: schema({}) };
      case 'undefined':
      case 'void':
        return { type: 'null' };
      case 'string':
        return shape.templates
          .flatMap(plainPatterns)
          .reduce<Keywords>((sum, pattern) => addKeyword(sum, 'pattern', pattern), {
            type: 'string',
            pattern: undefined,
            maxLength: shape.templates[0] && maxLengthOf(shape.templates[0]),
          });
      case 'flags':
        return flagKeywords(shape);
      case 'custom':
        return this.#use(shape.wire);
      case 'literal':
        return { type: typeof shape.value, const: shape.value };
      case 'scalar':
        return {
          type: 'string',
          ...(shape.only === undefined ? shape.scalar.schema : { const: String(shape.only) }),
        };
      case 'list':
        return this.#list(shape);
      case 'set':
      case 'map':
        return this.#collection(shape);
      case 'object':
        return this.#object(shape);
      case 'union':
        return this.#union(shape);
      case 'optional':
        return admitsNull(shape)
          ? this.#use(shape.present)
          : { anyOf: [this.#part(shape.present), schema({ type: 'null' })] };
      default:
        return { type: shape.kind };
    }
  }

  #list({ leading, rest, trailing, minLength }: ShapeOf<'list'>): Keywords {
    // JSON Schema cannot count from the end.
    const others = rest && [rest, ...trailing].map((part) => this.#part(part));
    return {
      type: 'array',
      prefixItems: leading.length > 0 ? leading.map((part) => this.#part(part)) : undefined,
      items: others && (others[1] ? schema({ anyOf: others }) : others[0]),
      minItems: minLength || undefined,
      maxItems: rest ? undefined : leading.length,
    };
  }

  #collection(shape: ShapeOf<'set' | 'map'>): Keywords {
    const list = listFormOf(shape);
    if (list) return this.#list(list);
    const { keys, values } = shape as ShapeOf<'map'>;
    const isAnyKey = keys.kind === 'string' && keys.templates.length === 0 && !keys.constraints;
    return {
      type: 'object',
      propertyNames: isAnyKey ? undefined : this.#part(keys),
      additionalProperties: this.#part(values),
    };
  }

  #object({ fields, indexes, unknownKeys }: ShapeOf<'object'>): Keywords {
    const properties = fields.map(({ name, shape, attributes: { description } }): [string, Schema] => {
      // Here `undefined` is an absent key.
      const keywords = this.#use(shape.kind === 'optional' ? shape.present : shape);
      return [name, schema({ ...keywords, ...notesOf(shape), ...(description && { description }) })];
    });
    const patterned = indexes.filter(({ templates }) => templates.length > 0);
    const general = indexes.find(({ templates }) => templates.length === 0);
    const isRecord = fields.length === 0 && indexes.length > 0;
    return {
      type: 'object',
      ...(!isRecord && {
        properties: new Map(properties),
        required: fields.filter(isRequired).map(({ name }) => name),
      }),
      patternProperties:
        patterned[0] &&
        new Map(patterned.map(({ templates, shape }) => [onePattern(templates)!, this.#part(shape)])),
      propertyNames: general?.keys && this.#part(general.keys),
      additionalProperties: general ? this.#part(general.shape) : unknownKeys && unknownKeys === 'keep',
    };
  }

  /**
   * With `anyOf` alone, a member that does not declare a key would let any value through under it. So the keys that only
   * some members declare are listed beside it too, if their types are small.
   */
  #objects(members: readonly Shape[]): Keywords | undefined {
    const keys = [...partlyDeclaredKeys(members)].filter(([, shape]) => isSmall(shape));
    if (keys.length === 0) return undefined;
    return {
      type: 'object',
      anyOf: members.map((member) => this.#part(member)),
      properties: new Map(keys.map(([key, shape]) => [key, this.#part(shape)])),
    };
  }

  #union({ members }: ShapeOf<'union'>): Keywords {
    const isLiteral = (member: Shape): member is ShapeOf<'literal'> =>
      member.kind === 'literal' && !member.constraints;
    const isObject = (member: Shape): boolean => jsonKindsOf(member).includes('object');
    const values = members.filter(isLiteral).map(({ value }) => value);
    const types = new Set(values.map((value) => typeof value));
    const listed = values.length > 1 && { type: types.size === 1 ? [...types][0] : undefined, enum: values };
    const objects = this.#objects(members.filter(isObject));
    const groups = [listed || [], objects ?? []].flat();
    const others = members.filter(
      (member) => !(listed && isLiteral(member)) && !(objects && isObject(member)),
    );
    if (groups.length === 1 && others.length === 0) return groups[0]!;
    return { anyOf: [...groups.map(schema), ...others.map((member) => this.#part(member))] };
  }
}

/** The JSON Schema (2020-12) of a shape's JSON form. It refers to nothing outside itself. */
export function schemaOf(shape: Shape, description?: string): Schema {
  return new SchemaWriter(shape).write(description);
}
