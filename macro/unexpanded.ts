import { DynkitError } from '../src/runtime/errors.js';

export interface Options {
  /** Prints the expansion at build time. */
  debug?: boolean;
}

const SET_UP = `  Babel      { "plugins": ["dynkit/babel"] }
             { "plugins": ["babel-plugin-macros"] }
  Node, tsx  node --import dynkit/register main.ts
  tsc        run \`dynkit build\` in its place
  Jest       transform: { '\\\\.[jt]sx?$': 'dynkit/jest' }
  Vite       plugins: [dynkit()], from 'dynkit/vite'; likewise rollup, rolldown, webpack, rspack and esbuild
  Next.js    export default withDynkit(config), from 'dynkit/next'
  Metro      module.exports = withDynkit(config), from 'dynkit/metro'
  Bun        preload = ["dynkit/bun"], in bunfig.toml`;

export function unexpanded(macro: string): never {
  throw new DynkitError(
    'NotExpanded',
    `${macro} is a macro, and this file was not compiled with it. Add the line for your tool:\n\n${SET_UP}\n\n` +
      `Then import the macro straight from 'dynkit/macro' in each file that uses it.`,
  );
}
