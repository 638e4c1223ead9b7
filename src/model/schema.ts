import { admitsNull, choicesOf, isRequired, listFormOf, partsOf, type Shape, type ShapeOf } from './shape.js';
import { plainPattern, type Template } from './template.js';

/** Objects whose keys come from the user are maps, where `__proto__` is a key like any other. */
export type SchemaValue = string | number | boolean | null | readonly SchemaValue[] | Schema;
export type Schema = ReadonlyMap<string, SchemaValue>;

type Keywords = Record<string, SchemaValue | undefined>;

function schema(keywords: Keywords): Schema {
  return new Map(
    Object.entries(keywords).filter((entry): entry is [string, SchemaValue] => entry[1] !== undefined),
  );
}

function onePattern(templates: readonly Template[]): string | undefined {
  const patterns = templates.map(plainPattern);
  return patterns.length < 2 ? patterns[0] : `^${patterns.map((pattern) => `(?=${pattern})`).join('')}`;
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
      ...(description && { description }),
      $defs: definitions.size > 0 ? definitions : undefined,
    });
  }

  #use(shape: Shape): Keywords {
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
    return { ...this.#keywords(shape), ...(shape.description && { description: shape.description }) };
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
        return { type: 'string', pattern: onePattern(shape.templates) };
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
      items: others ? (others[1] ? schema({ anyOf: others }) : others[0]) : false,
      minItems: minLength || undefined,
    };
  }

  #collection(shape: ShapeOf<'set' | 'map'>): Keywords {
    const list = listFormOf(shape);
    if (list) return this.#list(list);
    const { keys, values } = shape as ShapeOf<'map'>;
    const isAnyKey = keys.kind === 'string' && keys.templates.length === 0;
    return {
      type: 'object',
      propertyNames: isAnyKey ? undefined : this.#part(keys),
      additionalProperties: this.#part(values),
    };
  }

  #object({ fields, indexes }: ShapeOf<'object'>): Keywords {
    const properties = fields.map(({ name, shape, attributes: { description } }): [string, Schema] => {
      // Here `undefined` is an absent key.
      const keywords = this.#use(shape.kind === 'optional' ? shape.present : shape);
      return [name, schema({ ...keywords, ...(description && { description }) })];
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
      additionalProperties: general && this.#part(general.shape),
    };
  }

  #union(shape: ShapeOf<'union'>): Keywords {
    const values = choicesOf(shape).flatMap((member) => (member.kind === 'literal' ? member.value : []));
    if (values.length < 2) return { anyOf: shape.members.map((member) => this.#part(member)) };
    const types = new Set(values.map((value) => typeof value));
    const listed = { type: types.size === 1 ? [...types][0] : undefined, enum: values };
    const others = shape.members.filter(({ kind }) => kind !== 'literal').map((member) => this.#part(member));
    return others.length === 0 ? listed : { anyOf: [schema(listed), ...others] };
  }
}

/** The JSON Schema (2020-12) of a shape's JSON form. It refers to nothing outside itself. */
export function schemaOf(shape: Shape, description?: string): Schema {
  return new SchemaWriter(shape).write(description);
}
