// Methods as JSON carries their calls: each parameter and result has its `Shape`.
import { NO_ATTRIBUTES } from './attributes.js';
import { type Schema, schemaOf } from './schema.js';
import { isSkipped, type Member, type Parameter, type Signature } from './service.js';
import { type Field, type Shape, unionOf } from './shape.js';

/** What JSON has in the place of a `@skip` parameter. Any value encodes as nothing. */
export const UNSENT: Shape = { identity: 'unsent', text: 'void', kind: 'void' };

/** Whether a call must give it. JSON leaves `undefined` out, so a parameter that declares it need not be given. */
export function mustBeGiven({ type, rest, optional }: Parameter<Shape>): boolean {
  return !rest && !optional && !['optional', 'undefined', 'void'].includes(type.kind);
}

/** The parameters that JSON fills. */
function sentParameters({ parameters }: Signature<Shape>): Parameter<Shape>[] {
  return parameters.filter((parameter) => !isSkipped(parameter));
}

/** The names that any overload takes. */
export function paramNamesOf({ signatures }: Member<Shape>): string[] {
  return [...new Set(signatures.flatMap(sentParameters).map(({ name }) => name))];
}

/** The texts of `@param name text`. A line that starts with no new parameter's name continues the one above. */
function paramDescriptions(method: Member<Shape>): Map<string, string> {
  const names = method.signatures.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const descriptions = new Map<string, string>();
  let current: string | undefined;
  for (const line of method.attributes.tags.get('param')?.split('\n') ?? []) {
    const [, name = '', text = ''] = /^(?:\{.*?\}\s*)?\[?([^\s=\]]+)\S*\s*(?:-\s+)?(.*)$/.exec(line) ?? [];
    if (names.includes(name) && !descriptions.has(name)) descriptions.set((current = name), text);
    else if (current) descriptions.set(current, `${descriptions.get(current)}\n${line.trim()}`.trim());
  }
  return descriptions;
}

/** Overloads are merged into one object, since tool APIs refuse `anyOf` at the root. */
export function paramsSchemaOf(method: Member<Shape>): Schema {
  const descriptions = paramDescriptions(method);
  const required: string[] = [];
  const fields = paramNamesOf(method).map((name): Field => {
    const params = method.signatures.flatMap(sentParameters).filter((param) => param.name === name);
    if (params.length === method.signatures.length && params.every(mustBeGiven)) required.push(name);
    return {
      name,
      shape: unionOf(params.map(({ type }) => type)),
      optional: true,
      attributes: { ...NO_ATTRIBUTES, description: descriptions.get(name) },
    };
  });
  const object = schemaOf({ identity: 'params', text: method.name, kind: 'object', fields, indexes: [] });
  return new Map([...object, ['required', required]]);
}

export function resultSchemaOf({ signatures, attributes: { tags } }: Member<Shape>): Schema {
  return schemaOf(
    unionOf(signatures.map(({ result }) => result.type)),
    tags.get('returns') ?? tags.get('return'),
  );
}
