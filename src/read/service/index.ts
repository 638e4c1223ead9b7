export { type Accepted, type ArgumentChoice, type Arguments, readArguments } from './arguments.js';
export { type DeclaredMember, readDeclaredMembers } from './class-methods.js';
export { hasRemoteGroups, type MemberPlace, readGroups } from './groups.js';
export {
  type CheckedMember,
  hasForeignSymbol,
  hiddenMemberNames,
  parameterCount,
  readMembers,
  readService,
  withSignatures,
} from './members.js';
export { readResult, settledType } from './result.js';
export { mayBeOwner, readSelfResult, type SelfResult } from './self-result.js';
export { SmallestReader, type SmallestValue } from './smallest.js';
export { readWireSignature } from './wire.js';
