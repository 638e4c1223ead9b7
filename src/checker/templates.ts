import type { Type } from 'typescript/sync';
import type { Template, TemplatePart } from '../model/template.js';
import { literalOf, type Site } from './checked.js';
import { ts } from './typescript.js';

const CASINGS = ['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'] as const;

function holeOf(site: Site, type: Type): TemplatePart | undefined {
  const F = ts.TypeFlags;
  if (type.isIntersectionType()) {
    const [primitive, ...others] = type.getTypes().filter((part) => !part.isObjectType());
    return primitive && others.length === 0 ? holeOf(site, primitive) : undefined;
  }
  if (type.isLiteralType()) return { text: String(literalOf(site, type)) };
  if (type.flags & (F.String | F.Any) && !type.isErrorType()) return { hole: 'string' };
  if (type.flags & F.NumberLike) return { hole: 'number' };
  if (type.flags & F.BigInt) return { hole: 'bigint' };
  if (!type.isStringMappingType() || !(type.getTarget().flags & (F.String | F.Any))) return undefined;
  const hole = CASINGS.find((name) => name === type.getSymbol()?.name);
  return hole && { hole };
}

function templateOf(site: Site, type: Type): Template | undefined {
  const parts = type.isTemplateLiteralType()
    ? [
        { text: type.texts[0]! },
        ...type.getTypes().flatMap((hole, index) => [holeOf(site, hole), { text: type.texts[index + 1]! }]),
      ]
    : [holeOf(site, type)];
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** What the text of a value of `type` must match, or `undefined` where no pattern can say. Brands say nothing. */
export function templatesOf(site: Site, type: Type): Template[] | undefined {
  const templates = (type.isIntersectionType() ? type.getTypes() : [type])
    .filter(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.String)))
    .map((part) => templateOf(site, part));
  return templates.every((template) => template !== undefined) ? templates : undefined;
}
