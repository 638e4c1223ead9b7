// What generated code calls. Only code of the same minor version gets these, so they change freely between those.
export * from './call/internal.js';
export * from './clone/internal.js';
export * from './codec/internal.js';
export * from './globals/internal.js';
export * from './inventory/internal.js';
export * from './proxy/internal.js';
export * from './schema/internal.js';
export * from './trait/internal.js';
export { builtInSymbol } from './symbols.js';
export { typeTable, typeTableWithEndings } from './type-info.js';
