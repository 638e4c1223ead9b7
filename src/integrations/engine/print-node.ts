import type { Node } from '@babel/types';
import { createNodeRequire } from '../../packages/node-require.js';

/** Prints with the generator of the user's Babel, which made the tree: Babel 7's cannot print Babel 8's types. */
export function printNode(node: Node): string {
  const fromBabel = createNodeRequire(createNodeRequire(__filename).resolve('@babel/core'));
  const generator = fromBabel('@babel/generator') as { default(node: Node): { code: string } };
  return generator.default(node).code;
}
