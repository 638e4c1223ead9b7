import { type Method, mustBeGiven, paramNamesOf } from './method.js';
import { type Schema, schemaOf } from './schema.js';
import { type Field, unionOf } from './shape.js';

/** The texts of `@param name text`. A line that starts with no new parameter's name continues the one above. */
function paramDescriptions(method: Method): Map<string, string> {
  const names = paramNamesOf(method);
  const descriptions = new Map<string, string>();
  let current: string | undefined;
  for (const line of method.doc.tags.get('param')?.split('\n') ?? []) {
    const [, name = '', text = ''] = /^(?:\{.*?\}\s*)?\[?([^\s=\]]+)\S*\s*(?:-\s+)?(.*)$/.exec(line) ?? [];
    if (names.includes(name) && !descriptions.has(name)) descriptions.set((current = name), text);
    else if (current) descriptions.set(current, `${descriptions.get(current)}\n${line.trim()}`.trim());
  }
  return descriptions;
}

/** Overloads are merged into one object, since tool APIs refuse `anyOf` at the root. */
export function paramsSchemaOf(method: Method): Schema {
  const descriptions = paramDescriptions(method);
  const required: string[] = [];
  const fields = paramNamesOf(method).map((name): Field => {
    const params = method.overloads.flatMap((overload) =>
      overload.params.filter((param) => param.name === name),
    );
    if (params.length === method.overloads.length && params.every(mustBeGiven)) required.push(name);
    return {
      name,
      shape: unionOf(params.map(({ shape }) => shape)),
      optional: true,
      description: descriptions.get(name),
    };
  });
  const object = schemaOf({ identity: 'params', text: method.name, kind: 'object', fields, indexes: [] });
  return new Map([...object, ['required', required]]);
}

export function resultSchemaOf({ overloads, doc: { tags } }: Method): Schema {
  return schemaOf(unionOf(overloads.map(({ result }) => result)), tags.get('returns') ?? tags.get('return'));
}
