// Checker handles in, model out. A `CheckedType` is valid only inside `readCall`, and is only ever handed back in.
export type { SourceText } from '../typescript/workspace.js';
export { readDeclarations } from './attributes.js';
export { type CheckedCall, readCall } from './call.js';
export type { CheckedType } from './context.js';
export {
  elementType,
  instanceMemberNames,
  isNever,
  textUnlessOfKind,
  unknownType,
  variantsOf,
  voidType,
} from './derived-types.js';
export { type CheckedMember, readMembers, readService, withSignatures } from './service/members.js';
export { readResult, settledType } from './service/result.js';
export { readSelfResult, type SelfResult } from './service/self-result.js';
export { readWireSignature } from './service/wire.js';
export { ShapeReader } from './shape/json-shapes.js';
export { readValueShape } from './shape/value-shape.js';
export { summarize } from './summary.js';
