// Every export is a macro, under the name that users import.
export * from './call/index.js';
export * from './clone/index.js';
export * from './globals/index.js';
export * from './inventory/index.js';
export * from './proxy/index.js';
export * from './trait/index.js';
export * from './type-of/index.js';
