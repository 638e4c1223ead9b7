// What generated code calls. Published expansions meet later runtimes, so each name ends in its version,
// and a released name keeps its behaviour for good: a change gets a new name beside the old one.
export { SymbolV1 } from './symbols.js';
export { consume as consumeV1 } from './call/table.js';
export {
  badValue as badValueV1,
  missingArg as missingArgV1,
  noSuchMethod as noSuchMethodV1,
  notArguments as notArgumentsV1,
  tooFewArgs as tooFewArgsV1,
} from './call/error.js';
export { overloaded as overloadedV1 } from './call/overloads.js';
export { encodeAwaited as encodeAwaitedV1 } from './call/table.js';
export { dynamicCalls as dynamicCallsV1 } from './call/table.js';
export { clonerV1 } from './clone/clone.js';
export { LAYER as cloneLayerV1 } from './clone/protocol.js';
export { codecError as codecErrorV1 } from './codec/error.js';
export { mismatch as mismatchV1, tooDeep as tooDeepV1, within as withinV1 } from './codec/failure.js';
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
} from './codec/scalars.js';
export { bestMember as bestMemberV1 } from './codec/union.js';
export {
  anyJson as anyJsonV1,
  builtIns as codecBuiltInsV1,
  defineOwn as defineOwnV1,
  isRecord as isRecordV1,
  tagOf as tagOfV1,
} from './codec/values.js';
export { bundledModuleV1 } from './dylo/bundled.js';
export { compatibilityCheckV1 } from './globals/compatibility.js';
export { processLocalV1 } from './globals/process-local.js';
export { threadLocalV1 } from './globals/thread-local.js';
export { inventoryV2 } from './inventory/inventory.js';
export { inventory as inventoryV1 } from './inventory/inventory-v1.js';
export { keepModules as keepModulesV1, pluginModule as pluginModuleV1 } from './inventory/module.js';
export { proxyClass as proxyClassV1 } from './proxy/class.js';
export { dynClassV1 } from './trait/dyn-class.js';
export { syncDecoratorV1, syncMethodV1 } from './trait/sync.js';
export { typeTable as typeTableV1 } from './type-info.js';
