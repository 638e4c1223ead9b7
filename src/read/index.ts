// Checker handles in, model out. A `CheckedType` is valid only inside `readCall`, and is only ever handed back in.
export type { SourceText } from '../typescript/workspace.js';
export { readDeclarations } from './comments.js';
export { type CheckedCall, type Constant, readCall } from './call.js';
export type { CheckedType } from './context.js';
export { readEmittedDeclarations } from './emitted-declarations.js';
export * from './derived-types.js';
export { summarize } from './summary.js';
export { type Accepted, type ArgumentChoice, type Arguments, readArguments } from './service/arguments.js';
export { type DeclaredClass, isUndescribed, readDeclaredClass } from './service/class-methods.js';
export { type Handling, readHandling } from './service/handling.js';
export { typeTagsOf } from './service/type-tags.js';
export { hasRemoteGroups, type MemberPlace, readGroups } from './service/groups.js';
export {
  callMemberOf,
  type CheckedMember,
  isConstructor,
  hasForeignSymbol,
  parameterCount,
  readMembers,
  readService,
  withSignatures,
} from './service/members.js';
export { readResult, settledType } from './service/result.js';
export { streamedTypes } from './service/streams.js';
export { mayBeOwner, readResultKeys, readSelfResult, type SelfResult } from './service/self-result.js';
export {
  type MockedMember,
  type MockedType,
  type MockedValue,
  type Mocks,
  readMocks,
} from './service/mocks.js';
export { readErrorClasses } from './service/error-classes.js';
export { readWireSignature } from './service/wire.js';
export { readCustomCodecs } from './shape/custom.js';
export { type ShapeOptions, ShapeReader } from './shape/for-json.js';
export { readValueShape } from './shape/for-metadata.js';
export { refuseUnseenSharedMarks } from './shared-marks.js';
export { readCopyShape } from './shape/for-copies.js';
