// What generated code calls. Published expansions meet later runtimes, so each name ends in its version,
// and a released name keeps its behaviour for good: a change gets a new name beside the old one.
export { SymbolV1 } from './symbols.js';
export { clonerV1 } from './clone/clone.js';
export {
  cloneDateV1,
  clonePartV1,
  declaredClonerV1,
  declaredTooDeepV1,
  isPlainArrayV1,
  isPlainObjectV1,
} from './clone/declared.js';
export { LAYER as cloneLayerV1 } from './clone/protocol.js';
export { bundledModuleV1 } from './dylo/bundled.js';
export { compatibilityCheckV1 } from './globals/compatibility.js';
export { processLocalV1 } from './globals/process-local.js';
export { threadLocalV1 } from './globals/thread-local.js';
export { callThroughV1, dynClassV1 } from './trait/dyn-class.js';
export { syncDecoratorV1, syncMethodV1 } from './trait/sync.js';
export { typeTable as typeTableV1 } from './type-info.js';
export * from './call/internal.js';
export * from './codec/internal.js';
export * from './inventory/internal.js';
export * from './proxy/internal.js';
