import Module from 'node:module';
import type * as Ast from 'typescript/ast';
import type * as Api from 'typescript/sync';

// TypeScript ships ES modules only, which Jest's `require` cannot load when a test runs Babel.
// Jest's stand-in for `Module` extends the real one, so Node's own `require` is one step up.
const { createRequire = Module.createRequire } = Object.getPrototypeOf(Module) as Partial<typeof Module>;
const nodeRequire = createRequire(__filename);

export const ts = nodeRequire('typescript/sync') as typeof Api;
export const ast = nodeRequire('typescript/ast') as typeof Ast;
