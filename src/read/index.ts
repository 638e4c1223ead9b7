// Checker handles in, model out. A `CheckedType` is valid only inside `readCall`, and is only ever handed back in.
export type { SourceText } from '../typescript/workspace.js';
export { readDeclarations } from './attributes.js';
export { type CheckedCall, type Constant, readCall } from './call.js';
export type { CheckedType } from './context.js';
export * from './derived-types.js';
export { summarize } from './summary.js';
export * from './service/index.js';
export * from './shape/index.js';
export { readCopyShape } from './copy-shape.js';
