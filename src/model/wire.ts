// Methods as JSON carries their calls: each parameter and result has its `Shape`.
import { NO_ATTRIBUTES } from './attributes.js';
import { type Schema, schemaOf } from './schema.js';
import { isSkipped, type Member, type Parameter, type Signature } from './service.js';
import {
  type Field,
  type IndexSignature,
  isRequired,
  optionalOf,
  type Shape,
  type ShapeOf,
  unionOf,
} from './shape.js';

/** A function that the server calls, and that runs at the client. */
export interface WireCallback {
  readonly parameters: readonly WireParameter[];
  /** What it resolves to. It is absent if the callback returns `void`. */
  readonly result: Shape | undefined;
}

export interface WireParameter extends Parameter<Shape> {
  /** For a callback. Its `type` is then that of its stand-in in JSON, which is `true`. */
  readonly callback?: WireCallback;
}

/** The type of a result that `isStream` is that of each item. */
export interface WireSignature extends Signature<Shape> {
  /** Those that have a position in JSON. */
  readonly parameters: readonly WireParameter[];
  /** Every parameter in its declared place, with the role of each that has no position in JSON. */
  readonly declared: readonly (WireParameter | 'context' | 'signal')[];
  /** The values that count as no context. There are none unless it takes a `Context` that must be given. */
  readonly missingContexts: readonly (undefined | null | false | '' | 0)[];
  /** With `flatten`, its one parameter's object, whose keys are the arguments by name. */
  readonly flattened?: ShapeOf<'object'> | undefined;
}

export interface WireMethod extends Member<Shape> {
  readonly signatures: readonly WireSignature[];
  /** Whether it has `params` and `result`, and a refused call reports every issue. */
  readonly isValidated: boolean;
  /** What becomes of an argument that it does not declare, if that is not dropped. */
  readonly unknownKeys: 'keep' | 'refuse' | undefined;
}

/** One class of the option `errors`, with its public fields. */
export interface WireErrorClass {
  readonly name: string;
  readonly fields: readonly { readonly name: string; readonly shape: Shape }[];
}

/** What JSON has in the place of a callback. */
export const CALLBACK: Shape = { identity: 'callback', text: 'true', kind: 'literal', value: true };

/** What JSON has in the place of a `@skip` parameter. Any value encodes as nothing. */
export const UNSENT: Shape = { identity: 'unsent', text: 'void', kind: 'void' };

/** Whether a call must give it. JSON leaves `undefined` out, so a parameter that declares it need not be given. */
export function mustBeGiven({ type, rest, optional }: Parameter<Shape>): boolean {
  return !rest && !optional && !['optional', 'undefined', 'void'].includes(type.kind);
}

/** Whether no plain call can make it: it gives a stream, or must be given a callback. */
export function needsConnection({ result, parameters }: WireSignature): boolean {
  return result.isStream || parameters.some((parameter) => parameter.callback && mustBeGiven(parameter));
}

/** The parameters that JSON fills. */
function sentParameters({ parameters }: WireSignature): WireParameter[] {
  return parameters.filter((parameter) => !isSkipped(parameter));
}

/** The object that `flatten` opens, if the signature takes that and nothing else. */
export function soleObjectOf(signature: WireSignature): ShapeOf<'object'> | undefined {
  const [only, ...others] = sentParameters(signature);
  const shape = only?.type.kind === 'optional' ? only.type.present : only?.type;
  return shape?.kind === 'object' && others.length === 0 ? shape : undefined;
}

/** The arguments by name, as the fields of one object. */
function namedArgumentsOf(signature: WireSignature): readonly Field[] {
  return (
    signature.flattened?.fields ??
    sentParameters(signature).map((parameter) => {
      const { name, type: shape, attributes } = parameter;
      return { name, shape, optional: !mustBeGiven(parameter), attributes };
    })
  );
}

/** The names that any overload takes as data. A tool's caller has no use for that of a callback. */
export function paramNamesOf({ signatures }: WireMethod): string[] {
  const names = signatures.flatMap((signature) =>
    namedArgumentsOf(signature)
      .map(({ name }) => name)
      .filter((name) => !signature.parameters.some((one) => one.callback && one.name === name)),
  );
  return [...new Set(names)];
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

function objectOf(
  method: WireMethod,
  fields: readonly Field[],
  indexes: readonly IndexSignature[],
): ShapeOf<'object'> {
  const { unknownKeys } = method;
  const identity = JSON.stringify([
    method.name,
    unknownKeys,
    fields.map(({ name, shape, optional }) => [name, shape.identity, optional]),
    indexes.map(({ templates, shape }) => [templates, shape.identity]),
  ]);
  return { identity, text: `the arguments of ${method.name}`, kind: 'object', fields, indexes, unknownKeys };
}

/** What one signature takes by name. */
export function argumentsShapeOf(method: WireMethod, signature: WireSignature): ShapeOf<'object'> {
  return signature.flattened ?? objectOf(method, namedArgumentsOf(signature), []);
}

/** A default that only some overloads have would choose one of them, if it were filled in first. */
function mergedShape(uses: readonly Field[], isInEvery: boolean): Shape {
  const shapes = uses.map(({ shape }) => shape);
  if (isInEvery && shapes.every(({ identity }) => identity === shapes[0]!.identity)) return shapes[0]!;
  return unionOf(
    shapes.map((shape) => (shape.kind === 'optional' && shape.default ? optionalOf(shape.present) : shape)),
  );
}

/** Overloads are merged into one object, since tool APIs refuse `anyOf` at the root. */
function mergedArgumentsOf(method: WireMethod): ShapeOf<'object'> {
  const { signatures } = method;
  const descriptions = paramDescriptions(method);
  const all = signatures.flatMap(namedArgumentsOf);
  const keys = new Set(signatures.flatMap(({ flattened }) => flattened?.fields ?? []));
  const fields = paramNamesOf(method).map((name): Field => {
    const uses = all.filter((field) => field.name === name);
    const isInEvery = uses.length === signatures.length;
    const own = uses[0]!.attributes.description;
    const description = keys.has(uses[0]!) ? own : (descriptions.get(name) ?? own);
    return {
      name,
      shape: mergedShape(uses, isInEvery),
      optional: !isInEvery || uses.some((field) => (keys.has(field) ? !isRequired(field) : field.optional)),
      attributes: { ...NO_ATTRIBUTES, description },
    };
  });
  return objectOf(
    method,
    fields,
    signatures.find(({ flattened }) => flattened?.indexes.length)?.flattened?.indexes ?? [],
  );
}

/** What a method takes by name. */
export function paramsShapeOf(method: WireMethod): ShapeOf<'object'> {
  const [only, ...others] = method.signatures;
  return others.length === 0 ? argumentsShapeOf(method, only!) : mergedArgumentsOf(method);
}

export function paramsSchemaOf(method: WireMethod): Schema {
  const shape = mergedArgumentsOf(method);
  const object = schemaOf(shape);
  // Unlike a field, a parameter of any type must be given.
  const required = shape.fields.filter(({ optional }) => !optional).map(({ name }) => name);
  return new Map([...object, ['properties', object.get('properties') ?? new Map()], ['required', required]]);
}

export function resultShapeOf({ signatures }: Member<Shape>): Shape {
  return unionOf(signatures.map(({ result }) => result.type));
}

export function resultSchemaOf(method: Member<Shape>): Schema {
  const { tags } = method.attributes;
  return schemaOf(resultShapeOf(method), tags.get('returns') ?? tags.get('return'));
}
