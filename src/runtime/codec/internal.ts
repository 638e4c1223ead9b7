export {
  anyMember as anyMemberV1,
  chooseMember as chooseMemberV1,
  keepUnknown as keepUnknownV1,
} from './choose.js';
export {
  areUnique as areUniqueV1,
  codePoints as codePointsV1,
  isMultipleOf as isMultipleOfV1,
} from './constraints.js';
export {
  classCodec as classCodecV1,
  decodeCustom as decodeCustomV1,
  encodeCustom as encodeCustomV1,
  isCustom as isCustomV1,
  isDecoded as isDecodedV1,
} from './custom.js';
export { codecError as codecErrorV1 } from './error.js';
export {
  broken as brokenV1,
  mismatch as mismatchV1,
  tooDeep as tooDeepV1,
  unknownKey as unknownKeyV1,
  within as withinV1,
} from './failure.js';
export { issuesIn as issuesInV1 } from './issues.js';
export {
  decodeBigInt as decodeBigIntV1,
  decodeBinary as decodeBinaryV1,
  decodeByClass as decodeByClassV1,
  decodeDate as decodeDateV1,
  decodeRegExp as decodeRegExpV1,
  decodeUint8Array as decodeUint8ArrayV1,
  decodeURL as decodeURLV1,
  encodeBigInt as encodeBigIntV1,
  encodeBinary as encodeBinaryV1,
  encodeByClass as encodeByClassV1,
  encodeDate as encodeDateV1,
  encodeRegExp as encodeRegExpV1,
  encodeUint8Array as encodeUint8ArrayV1,
  encodeURL as encodeURLV1,
  isBuffer as isBufferV1,
  isValidDate as isValidDateV1,
} from './scalars.js';
export { schemaMembers as schemaMembersV1 } from './schema.js';
export { bestMember as bestMemberV1 } from './union.js';
export {
  anyJson as anyJsonV1,
  builtIns as codecBuiltInsV1,
  defineOwn as defineOwnV1,
  isRecord as isRecordV1,
  onlyJson as onlyJsonV1,
  tagOf as tagOfV1,
} from './values.js';
