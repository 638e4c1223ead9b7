import type { TypeInfo } from '../runtime/type-info.js';

/** What becomes a `TypeInfo` at run time. A recursive alias makes `typeArguments` cyclic. */
export type TypeSummary = TypeInfo;

export type TypeKind = TypeInfo['kind'];
