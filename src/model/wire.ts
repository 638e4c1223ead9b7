// Methods as JSON carries their calls: each parameter and result has its `Shape`.
import { NO_ATTRIBUTES } from './attributes.js';
import { type Schema, schemaOf } from './schema.js';
import { isSkipped, type Member, type Parameter, type Signature } from './service.js';
import { type Field, isRequired, type Shape, type ShapeOf, unionOf } from './shape.js';

export interface WireSignature extends Signature<Shape> {
  /** Whether a `Context` comes before its parameters. */
  readonly takesContext: boolean;
  readonly needsContext: boolean;
  /** With `flatten`, its one parameter's object, whose keys are the arguments by name. */
  readonly flattened?: ShapeOf<'object'> | undefined;
}

export interface WireMethod extends Member<Shape> {
  readonly signatures: readonly WireSignature[];
}

/** What JSON has in the place of a `@skip` parameter. Any value encodes as nothing. */
export const UNSENT: Shape = { identity: 'unsent', text: 'void', kind: 'void' };

/** Whether a call must give it. JSON leaves `undefined` out, so a parameter that declares it need not be given. */
export function mustBeGiven({ type, rest, optional }: Parameter<Shape>): boolean {
  return !rest && !optional && !['optional', 'undefined', 'void'].includes(type.kind);
}

/** The parameters that JSON fills. */
export function sentParameters({ parameters }: Signature<Shape>): Parameter<Shape>[] {
  return parameters.filter((parameter) => !isSkipped(parameter));
}

/** The object that `flatten` opens, if the signature takes that and nothing else. */
export function soleObjectOf(signature: Signature<Shape>): ShapeOf<'object'> | undefined {
  const [only, ...others] = sentParameters(signature);
  const shape = only?.type.kind === 'optional' ? only.type.present : only?.type;
  return shape?.kind === 'object' && others.length === 0 ? shape : undefined;
}

/** The arguments by name, as the fields of one object. */
export function namedArgumentsOf(signature: WireSignature): readonly Field[] {
  return (
    signature.flattened?.fields ??
    sentParameters(signature).map((parameter) => {
      const { name, type: shape, attributes } = parameter;
      return { name, shape, optional: !mustBeGiven(parameter), attributes };
    })
  );
}

/** The names that any overload takes. */
export function paramNamesOf({ signatures }: WireMethod): string[] {
  return [...new Set(signatures.flatMap(namedArgumentsOf).map(({ name }) => name))];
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
export function paramsSchemaOf(method: WireMethod): Schema {
  const { signatures } = method;
  const descriptions = paramDescriptions(method);
  const required: string[] = [];
  const fields = paramNamesOf(method).map((name): Field => {
    const uses = signatures.flatMap(namedArgumentsOf).filter((field) => field.name === name);
    const isOwn = signatures.some(({ flattened }) => flattened?.fields.includes(uses[0]!));
    const isNeeded = (field: Field): boolean => (isOwn ? isRequired(field) : !field.optional);
    if (uses.length === signatures.length && uses.every(isNeeded)) required.push(name);
    return {
      name,
      shape: unionOf(uses.map(({ shape }) => shape)),
      optional: true,
      attributes: isOwn ? uses[0]!.attributes : { ...NO_ATTRIBUTES, description: descriptions.get(name) },
    };
  });
  const indexes = signatures.find(({ flattened }) => flattened?.indexes.length)?.flattened?.indexes ?? [];
  const object = schemaOf({ identity: 'params', text: method.name, kind: 'object', fields, indexes });
  return new Map([...object, ['properties', object.get('properties') ?? new Map()], ['required', required]]);
}

export function resultSchemaOf({ signatures, attributes: { tags } }: Member<Shape>): Schema {
  return schemaOf(
    unionOf(signatures.map(({ result }) => result.type)),
    tags.get('returns') ?? tags.get('return'),
  );
}
