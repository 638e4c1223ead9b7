import type * as Ast from 'typescript/ast';
import type * as Api from 'typescript/sync';
import { createNodeRequire } from '../project/node-require.js';

// TypeScript ships ES modules only, which Jest's `require` cannot load when a test runs Babel.
const nodeRequire = createNodeRequire(__filename);

export const ts = nodeRequire('typescript/sync') as typeof Api;
export const ast = nodeRequire('typescript/ast') as typeof Ast;
