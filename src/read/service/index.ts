export { type MemberPlace, readGroups } from './groups.js';
export { type CheckedMember, readMembers, readService, withSignatures } from './members.js';
export { readResult, settledType } from './result.js';
export { readSelfResult, type SelfResult } from './self-result.js';
export { readWireSignature } from './wire.js';
