// Finds the types that have a codec of the user's own.
import type { Node } from 'typescript/ast';
import type { Signature, Type } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import type { CodecSource } from '../../model/shape.js';
import { ast, ts } from '../../typescript/client.js';
import { findExpression, locationOf, nameNodeOf, typeParametersOf } from '../../typescript/nodes.js';
import { isAssignable, propertyNamed, typeOfNode, typeOfSymbol } from '../answers.js';
import { levelsOf } from '../comments.js';
import { builtInName, type CheckedType, declarationsOf, referenceArguments } from '../context.js';
import { reachSymbol } from '../keys.js';
import { successorsOf, type WrittenCodec } from '../written/index.js';
import type { Cursor } from './walk.js';

export interface CustomCodec extends WrittenCodec {
  readonly type: Type;
  readonly wire: Type;
  readonly source: CodecSource;
}

/** One entry of the option `with`. A list is the whole option, or is spread into it. */
export interface CodecEntry {
  readonly type: CheckedType;
  readonly isList: boolean;
}

function methodOf({ context }: CheckedType, owner: Type, name: string): Signature | undefined {
  const property = propertyNamed(owner, name);
  return property && typeOfSymbol(context, property).getCallSignatures()[0];
}

function parameterOf({ context }: CheckedType, signature: Signature): Type | undefined {
  const [parameter] = signature.getParameters();
  return parameter && typeOfSymbol(context, parameter);
}

/** To the checker `type Cents = number` is `number`, so a codec for it would convert every number. */
function refuseMereAlias({ context, location }: CheckedType, served: Type): void {
  const isGeneral =
    (served.isIntrinsicType() && !served.isLiteralType()) ||
    served.flags & ts.TypeFlags.Boolean ||
    builtInName(context, served);
  const expression = isGeneral && location && findExpression(context.call, location.start, location.end);
  // The aliases that the codec's own types name, not counting those of the fields of data.
  const namedBy = (node: Node): Node[] =>
    successorsOf(context, node).filter(
      (one) => !ast.isPropertySignatureDeclaration(one) && !ast.isPropertyDeclaration(one),
    );
  const aliases = levelsOf(expression ? [expression] : [], namedBy)
    .flat()
    .filter(ast.isTypeAliasDeclaration);
  const alias = aliases.find(
    (node) => typeParametersOf(node).length === 0 && typeOfNode(context, node.type) === served,
  );
  if (!alias) return;
  const [name, text] = [alias.name.text, alias.type.getText()];
  throw new Problem(
    `To TypeScript \`${name}\` is just \`${text}\`, so its codec would convert every \`${text}\`.`,
    `Give the type a brand: \`type ${name} = ${text} & { readonly brand: '${name}' }\`. If you mean every \`${text}\`, write that in the codec.`,
    locationOf(alias.name),
  );
}

function firstKnown(...types: (Type | undefined)[]): Type | undefined {
  return types.find((type) => type && !(type.flags & ts.TypeFlags.AnyOrUnknown));
}

/** In a codec with no declared type, what `decode` gives is inferred, and may be narrower than what `encode` takes. */
function servedType(decoded: Type | undefined, encoded: Type | undefined): Type | undefined {
  const symbol = decoded?.isObjectType() ? decoded.getSymbol() : undefined;
  const isNamed = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  return isNamed && symbol !== encoded?.getSymbol() ? decoded : (encoded ?? decoded);
}

function codecsIn({ type: checked, isList }: CodecEntry): readonly Type[] {
  const { context, type, subject, location } = checked;
  if (!isList) return [type];
  const isFixed =
    type.isTupleType() && type.getTarget().elementFlags.every((flags) => flags & ts.ElementFlags.Required);
  if (isFixed) return referenceArguments(context, type);
  throw new Problem(
    `The type of ${subject} does not say which codec stands where.`,
    'Write the list in place, as in `with: [decimal]`, or declare it `as const`.',
    location,
  );
}

export function readCustomCodecs(entries: readonly CodecEntry[]): CustomCodec[] {
  const codecs: CustomCodec[] = [];
  for (const entry of entries) {
    const { type: checked } = entry;
    const refuse = (problem: string, remedy: string): never => {
      throw new Problem(problem, remedy, checked.location);
    };
    const listed = codecsIn(entry);
    for (const [index, codec] of listed.entries()) {
      const [encode, decode] = [methodOf(checked, codec, 'encode'), methodOf(checked, codec, 'decode')];
      const declare = 'Declare it as a `CustomCodec<T, Wire>`, with both types.';
      if (!encode || !decode)
        return refuse(`${checked.subject} lacks \`encode\` or \`decode\`, so it is no codec.`, declare);
      const type =
        servedType(firstKnown(decode.getReturnType()), firstKnown(parameterOf(checked, encode))) ??
        refuse(`${checked.subject} does not say which type it serves.`, declare);
      const wire = firstKnown(parameterOf(checked, decode)) ?? encode.getReturnType();
      refuseMereAlias(checked, type);
      if (codecs.some((other) => other.type === type))
        refuse(`Two codecs serve \`${checked.context.checker.typeToString(type)}\`.`, 'Leave one out.');
      codecs.push({
        type,
        wire,
        source: { position: codecs.length },
        methods: [
          [codec, 'decode'],
          [codec, 'encode'],
        ],
        entry: checked,
        element: entry.isList ? { index, count: listed.length } : undefined,
      });
    }
  }
  return codecs;
}

/** The codec of the type itself, of what `Readonly` wraps, or of the nearest brand that it narrows, as `Cents & Refund` does. */
export function codecFor(type: Type, codecs: readonly CustomCodec[]): CustomCodec | undefined {
  const exact = codecs.find((one) => one.type === type);
  if (exact || codecs.length === 0) return exact;
  const isReadonly = type.isMappedType() && type.getAliasSymbol()?.name === 'Readonly';
  const [wrapped] = isReadonly ? type.getAliasTypeArguments() : [];
  if (wrapped) return codecFor(wrapped, codecs);
  const partsOf = (one: Type): readonly Type[] => (one.isIntersectionType() ? one.getTypes() : []);
  const parts = partsOf(type);
  // Beside a primitive, an object type holds no data that the codec could lose.
  if (parts.every((part) => part.isObjectType())) return undefined;
  return codecs
    .filter((one) => one.type.isIntersectionType() && partsOf(one.type).every((part) => parts.includes(part)))
    .toSorted((a, b) => partsOf(b.type).length - partsOf(a.type).length)[0];
}

/** A class with `toJSON()` and a static `fromJSON` is its own codec. */
export function classCodecOf(cursor: Cursor): CustomCodec | undefined {
  const { context, type } = cursor;
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return undefined;
  const toJson = methodOf(cursor, type, 'toJSON');
  const fromJson = toJson && methodOf(cursor, typeOfSymbol(context, symbol), 'fromJSON');
  if (!fromJson) return undefined;
  const made = fromJson.getReturnType();
  const isOwn = made.isTypeParameter() || made.getSymbol() === symbol || isAssignable(context, made, type);
  if (!isOwn) cursor.refuse(`the \`fromJSON\` of ${cursor.quote()} gives another type`);
  const [name] = declarationsOf(context, symbol).flatMap((declaration) => nameNodeOf(declaration) ?? []);
  const key = name && reachSymbol(context, name);
  if (!key || key.kind === 'unreachableSymbol')
    cursor.refuse(
      `the class ${cursor.quote()} has \`fromJSON\`, but is not exported, so this file cannot call that`,
    );
  const wire = firstKnown(toJson.getReturnType(), parameterOf(cursor, fromJson)) ?? toJson.getReturnType();
  return {
    type,
    wire,
    source: { className: symbol.name, key },
    methods: [
      [typeOfSymbol(context, symbol), 'fromJSON'],
      [type, 'toJSON'],
    ],
  };
}
