export { codecError as codecErrorV1 } from './error.js';
export { mismatch as mismatchV1, tooDeep as tooDeepV1, within as withinV1 } from './failure.js';
export {
  decodeBigInt as decodeBigIntV1,
  decodeByClass as decodeByClassV1,
  decodeDate as decodeDateV1,
  decodeRegExp as decodeRegExpV1,
  decodeUint8Array as decodeUint8ArrayV1,
  decodeURL as decodeURLV1,
  encodeBigInt as encodeBigIntV1,
  encodeByClass as encodeByClassV1,
  encodeDate as encodeDateV1,
  encodeRegExp as encodeRegExpV1,
  encodeUint8Array as encodeUint8ArrayV1,
  encodeURL as encodeURLV1,
} from './scalars.js';
export { bestMember as bestMemberV1 } from './union.js';
export {
  anyJson as anyJsonV1,
  builtIns as codecBuiltInsV1,
  defineOwn as defineOwnV1,
  isRecord as isRecordV1,
  tagOf as tagOfV1,
} from './values.js';
