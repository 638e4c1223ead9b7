import type { Node } from '@babel/types';
import { createNodeRequire } from '../../packages/node-require.js';

let generator: { default(node: Node): { code: string } } | undefined;

/** Prints with the generator of the user's Babel, which made the tree: Babel 7's cannot print Babel 8's types. */
export function printNode(node: Node): string {
  generator ??= createNodeRequire(createNodeRequire(__filename).resolve('@babel/core'))('@babel/generator');
  return generator!.default(node).code;
}
