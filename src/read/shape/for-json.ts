// The shapes that codecs and schemas are written from. A type that has no JSON form is refused.
import { Problem } from '../../model/problem.js';
import type { Parameter } from '../../model/service.js';
import { arrayOf, type Shape, type Structure } from '../../model/shape.js';
import { ts } from '../../typescript/client.js';
import { serialOf } from '../answers.js';
import { typeAttributes } from '../comments.js';
import { type CheckedType, declarationsOf } from '../context.js';
import { isContext } from '../context-parameter.js';
import { indexSignaturesOf } from '../evident.js';
import { isInOperator, type Tree, wireOf } from '../written/index.js';
import { classCodecOf, codecFor, type CustomCodec } from './custom.js';
import { WIRE } from './fields.js';
import { structureOf } from './structure.js';
import { printTypes } from './texts.js';
import { type Cursor, ShapeWalk } from './walk.js';

export interface ShapeOptions {
  /** Without it, no constraint or default is read. */
  readonly validate?: boolean;
  readonly unknownKeys?: 'keep' | 'refuse' | undefined;
  readonly codecs?: readonly CustomCodec[];
}

/** A type that is written in place cannot extend a `Context`, so it is not asked. */
function isContextPart(cursor: Cursor): boolean {
  const { type } = cursor;
  const mayExtend =
    type.isIntersectionType() || (type.isObjectType() && !(type.objectFlags & ts.ObjectFlags.Anonymous));
  return mayExtend && isContext(cursor);
}

/** The comment on a package's generic alias describes the operator, and not the data that it is used on. */
function descriptionOf(cursor: Cursor): string | undefined {
  const { context, type } = cursor;
  const alias = type.isIntrinsicType() || type.isLiteralType() ? undefined : type.getAliasSymbol();
  const { description } = typeAttributes(cursor);
  return description && declarationsOf(context, alias).some(isInOperator) ? undefined : description;
}

/** An object's keys go as they are, so a branded id would go out unconverted. */
function refuseConvertedKeys(cursor: Cursor, codecs: readonly CustomCodec[]): void {
  const { context, type, subject, location } = cursor;
  if (codecs.length === 0 || !(type.isObjectType() || type.isIntersectionType())) return;
  const keys = indexSignaturesOf(context, type).map(({ keyType }) => keyType);
  const key = keys.find((one) => !one.isIntrinsicType() && codecFor(one, codecs));
  if (!key) return;
  const [text] = printTypes(context, [key]);
  throw new Problem(
    `\`${text}\` has a codec, which cannot convert the keys of ${subject}.`,
    `Use a Map<${text}, …>, whose keys are converted. If the keys should go as they are, type them as string.`,
    location,
  );
}

function customStructure(cursor: Cursor, codecs: readonly CustomCodec[]): Structure | undefined {
  const { context, type, inside, variant } = cursor;
  if (variant === WIRE) return undefined;
  const custom = codecFor(type, codecs) ?? classCodecOf(cursor);
  if (!custom) {
    refuseConvertedKeys(cursor, codecs);
    return undefined;
  }
  const tree = (): Tree => wireOf(context, inside(), custom);
  return { kind: 'custom', source: custom.source, wire: cursor.part(custom.wire, { tree, variant: WIRE }) };
}

export class ShapeReader extends ShapeWalk {
  /** `remedy` says how this macro can do without a type that has no JSON form. */
  constructor(remedy: string, { validate = false, unknownKeys, codecs = [] }: ShapeOptions = {}) {
    super({
      name: codecs.length > 0 ? `with ${serialOf({})}` : `json ${validate} ${unknownKeys}`,
      json: {
        unknownKeys,
        servedAt: ({ variant }) => (variant === WIRE ? [] : codecs.map(({ type }) => type)),
      },
      tags: validate ? 'binding' : undefined,
      remedyForSize: 'Name only the data that you need, with Pick or Omit, or type the rest as `unknown`.',
      textsOf: printTypes,
      refusal: (subject, reason, location) =>
        new Problem(`There is no JSON form for ${subject}: ${reason}.`, remedy, location),
      structureOf(cursor) {
        if (isContextPart(cursor))
          cursor.refuse("a `Context` comes from the host, and only as a method's first parameter");
        const structure = customStructure(cursor, codecs) ?? structureOf(cursor);
        return { ...structure, description: descriptionOf(cursor) };
      },
    });
  }

  /** The shape of a parameter, with its tags. For a rest parameter, that of the whole list. */
  readParameter({ type, rest }: Parameter<CheckedType>): Shape {
    return rest === 'each' ? this.readEach(type, arrayOf) : this.read(type);
  }
}
