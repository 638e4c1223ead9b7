export { anyMember, chooseMember, keepUnknown } from './decode-union.js';
export * from './constraints.js';
export { classCodec, decodeCustom, encodeCustom, isCustom, isDecoded } from './custom.js';
export { codecError } from './error.js';
export { cannotEnter, mismatch, mismatchAt, unknownKey, within } from './failure.js';
export { broken, brokenAt } from './rules.js';
export * from './scalars.js';
export { schemaMembers } from './schema.js';
export { bestMember } from './encode-union.js';
export {
  builtIns as codecBuiltIns,
  causeAsJson,
  defineOwn,
  isDictionary,
  isRecord,
  onlyJson,
  ownJson,
} from './values.js';
export { tagOf } from '../objects.js';
