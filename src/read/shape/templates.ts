import type { Type } from 'typescript/sync';
import type { Template, TemplatePart } from '../../model/template.js';
import { ts } from '../../typescript/client.js';
import { literalOf, type ReadContext } from '../context.js';

const CASINGS = ['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'] as const;

function holeOf(context: ReadContext, type: Type): TemplatePart | undefined {
  const F = ts.TypeFlags;
  if (type.isIntersectionType()) {
    const [primitive, ...others] = type.getTypes().filter((part) => !part.isObjectType());
    return primitive && others.length === 0 ? holeOf(context, primitive) : undefined;
  }
  if (type.isLiteralType()) return { text: String(literalOf(context, type)) };
  if (type.flags & (F.String | F.Any) && !type.isErrorType()) return { hole: 'string' };
  if (type.flags & F.NumberLike) return { hole: 'number' };
  if (type.flags & F.BigInt) return { hole: 'bigint' };
  if (!type.isStringMappingType() || !(type.getTarget().flags & (F.String | F.Any))) return undefined;
  const hole = CASINGS.find((name) => name === type.getSymbol()?.name);
  return hole && { hole };
}

function templateOf(context: ReadContext, type: Type): Template | undefined {
  const parts = type.isTemplateLiteralType()
    ? [
        { text: type.texts[0]! },
        ...type
          .getTypes()
          .flatMap((hole, index) => [holeOf(context, hole), { text: type.texts[index + 1]! }]),
      ]
    : [holeOf(context, type)];
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** What the text of a value of `type` must match, or `undefined` where no pattern can say. Brands say nothing. */
export function templatesOf(context: ReadContext, type: Type): Template[] | undefined {
  const templates = (type.isIntersectionType() ? type.getTypes() : [type])
    .filter(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.String)))
    .map((part) => templateOf(context, part));
  return templates.every((template) => template !== undefined) ? templates : undefined;
}
