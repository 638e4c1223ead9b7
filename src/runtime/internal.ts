// What generated code calls. Published expansions meet later runtimes, so each name ends in its version,
// and a released name keeps its behaviour for good: a change gets a new name beside the old one.
export * from './builtins.js';
export * from './call/internal.js';
export * from './clone/internal.js';
export * from './codec/internal.js';
export * from './dylo/internal.js';
export * from './globals/internal.js';
export * from './inventory/internal.js';
export * from './proxy/internal.js';
export * from './trait/internal.js';
export * from './type-info/internal.js';
