// What generated code calls. Published expansions meet later runtimes, so each name ends in its version,
// and a released name keeps its behaviour for good: a change gets a new name beside the old one.
export {
  badNamedValue as badNamedValueV1,
  badValue as badValueV1,
  missingArg as missingArgV1,
  missingContext as missingContextV1,
  noSuchMethod as noSuchMethodV1,
  notArguments as notArgumentsV1,
  tooFewArgs as tooFewArgsV1,
} from './call/error.js';
export { overloaded as overloadedV1 } from './call/overloads.js';
export {
  consume as consumeV1,
  enterGroup as enterGroupV1,
  encodeAwaited as encodeAwaitedV1,
  dynamicCalls as dynamicCallsV1,
} from './call/table.js';
export {
  asJson as argumentsAsJsonV1,
  extraName as extraNameV1,
  extraPosition as extraPositionV1,
  invalidValue as invalidValueV1,
  remembering as rememberingV1,
  withIssues as withIssuesV1,
  withSchemas as withSchemasV1,
} from './call/validation.js';
export { clonerV1 } from './clone/clone.js';
export { cloneDateV1, clonePartV1, declaredClonerV1, declaredTooDeepV1 } from './clone/declared-v1.js';
export {
  cloneDateV2,
  clonePartV2,
  declaredClonerV2,
  declaredStepV1,
  isPlainArrayV1,
  isPlainCollectionV1,
} from './clone/declared.js';
export { LAYER as cloneLayerV1 } from './clone/protocol.js';
export {
  anyMember as anyMemberV1,
  chooseMember as chooseMemberV1,
  keepUnknown as keepUnknownV1,
} from './codec/choose.js';
export {
  areUnique as areUniqueV1,
  codePoints as codePointsV1,
  isMultipleOf as isMultipleOfV1,
} from './codec/constraints.js';
export {
  classCodec as classCodecV1,
  decodeCustom as decodeCustomV1,
  encodeCustom as encodeCustomV1,
  isCustom as isCustomV1,
  isDecoded as isDecodedV1,
} from './codec/custom.js';
export { codecError as codecErrorV1 } from './codec/error.js';
export {
  broken as brokenV1,
  mismatch as mismatchV1,
  mismatchAt as mismatchAtV1,
  tooDeep as tooDeepV1,
  unknownKey as unknownKeyV1,
  within as withinV1,
} from './codec/failure.js';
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
} from './codec/scalars.js';
export { schemaMembers as schemaMembersV1 } from './codec/schema.js';
export { bestMember as bestMemberV1 } from './codec/union.js';
export {
  anyJson as anyJsonV1,
  builtIns as codecBuiltInsV1,
  defineOwn as defineOwnV1,
  isRecord as isRecordV1,
  onlyJson as onlyJsonV1,
  tagOf as tagOfV1,
} from './codec/values.js';
export { bundledModuleV1 } from './dylo/bundled.js';
export { compatibilityCheckV1 } from './globals/compatibility.js';
export { processLocalV1 } from './globals/process-local.js';
export { threadLocalV1 } from './globals/thread-local.js';
export { hostInventory as hostInventoryV1 } from './inventory/host/inventory.js';
export { inventory as inventoryV1 } from './inventory/inventory-v1.js';
export { inventoryV2 } from './inventory/inventory.js';
export { lazyModule as lazyModuleV1 } from './inventory/lazy.js';
export {
  keepModules as keepModulesV1,
  matchedFiles as matchedFilesV1,
  pluginModule as pluginModuleV1,
  pluginModuleV2,
} from './inventory/module.js';
export { backing as backingV1 } from './proxy/backing.js';
export { proxyClass as proxyClassV1 } from './proxy/class.js';
export { proxyGroup as proxyGroupV1 } from './proxy/group.js';
export { interceptInPlace as interceptInPlaceV1 } from './proxy/in-place.js';
export { callTarget as callTargetV1 } from './proxy/invocation.js';
export { detached as detachedV1 } from './proxy/error.js';
export { argTypeOf as argTypeOfV1 } from './proxy/member.js';
export { mock as mockV1 } from './proxy/mock.js';
export {
  NO_RESULT as noResultV1,
  outcome as outcomeV1,
  outcomeNowOrLater as outcomeNowOrLaterV1,
} from './proxy/outcome.js';
export { overloads as overloadsV1 } from './proxy/overloads.js';
export {
  isDate as isDateV1,
  isDateTime as isDateTimeV1,
  isDuration as isDurationV1,
  isEmail as isEmailV1,
  isHostname as isHostnameV1,
  isIpv4 as isIpv4V1,
  isIpv6 as isIpv6V1,
  isTime as isTimeV1,
  isUri as isUriV1,
  isUuid as isUuidV1,
} from './schema/formats.js';
export { fitsAnySplit as fitsAnySplitV1, fitsFirstSplit as fitsFirstSplitV1 } from './schema/template.js';
export { SymbolV1 } from './symbols.js';
export { callThroughV1, dynClassV1 } from './trait/dyn-class.js';
export { syncDecoratorV1, syncMethodV1 } from './trait/sync.js';
export { typeTable as typeTableV1 } from './type-info.js';
export { isPlain as isPlainObjectV1 } from './objects.js';
