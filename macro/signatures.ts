// The macros as TypeScript and editors see them. Their bodies run only where Babel did not expand them.
export * from './call.js';
export * from './clone.js';
export * from './globals.js';
export * from './inventory.js';
export * from './proxy.js';
export * from './trait.js';
export * from './type-of.js';
