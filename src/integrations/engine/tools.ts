import type { Destination } from '../../expand/host.js';

/** What dynkit must know of a tool that runs Babel. A tool with no row gets plain output and no help. */
export interface Tool {
  /** Matches the name that the tool gives Babel as its `caller`. */
  readonly caller: RegExp;
  /** What becomes of the output, which decides the extension of generated imports. */
  readonly destination?: Destination;
  /** Whether coverage is measured on the output. */
  readonly measuresCoverage?: boolean;
  /** It expects a frame at the end of an error's stack. With none, it prints the message twice, or drops its last line. */
  readonly needsStackFrame?: boolean;
  /** It writes declarations that name the same runtime package as the code does. */
  readonly writesDeclarations?: boolean;
  /** Whether it writes a file that holds JSX as `.jsx`. */
  readonly writesJsx?: boolean;
  /** Its cache knows nothing of other files, but it runs its output at once. So a guard stops stale code, with this. */
  readonly staleRemedy?: string;
  /** Its cache goes by a file's modification time, and it loads Babel's plugins before it looks. */
  readonly cachesByTime?: boolean;
  /** With one of these on its command line, it compiles a file again when its modification time changes. */
  readonly watchFlags?: readonly string[];
  /** It hands Babel's external dependencies on to a watcher and a cache. */
  readonly takesDependencies?: boolean;
  /** It caches, and its output runs where no guard can. Unless an adapter helps, the build stops with this. */
  readonly cannotRefresh?: { readonly tool: string; readonly remedy: string };
}

/** The caller's name where dynkit runs Babel itself. */
export const OWN_CALLER = 'dynkit';
export const JEST_CALLER = 'babel-jest';

/** The kinds of build that write different imports, each with a caller that stands for it. */
export const BUILD_CALLERS = { bundler: OWN_CALLER, babel: '@babel/cli', tsc: 'tsc' } as const;

export const TSC_WRITING_JSX = 'tsc --jsx preserve';

const TOOLS: readonly Tool[] = [
  {
    caller: /^babel-jest$/,
    destination: 'inPlace',
    measuresCoverage: true,
    needsStackFrame: true,
    staleRemedy:
      "Use dynkit's transformer, which keeps Jest's cache fresh:\n\n" +
      "  transform: { '\\\\.[jt]sx?$': 'dynkit/jest' }\n\n" +
      'Until then, run jest --clearCache after each such change.',
  },
  {
    caller: /^@babel\/(register|node)/,
    destination: 'inPlace',
    cachesByTime: true,
    staleRemedy:
      "Save that file again, and list 'dynkit/babel' among Babel's plugins: it keeps this cache fresh.\n" +
      'Or turn the cache off, with BABEL_DISABLE_CACHE=1.',
  },
  { caller: /^tsc$/, writesDeclarations: true },
  { caller: /^tsc --jsx preserve$/, writesDeclarations: true, writesJsx: true },
  // Its watcher is woken by modification times. Given external dependencies, it would compile or copy those files too.
  { caller: /^@babel\/cli$/, destination: 'jsFile', watchFlags: ['--watch', '-w'] },
  {
    caller: /^babel-loader$/,
    destination: 'inPlace',
    takesDependencies: true,
    cannotRefresh: {
      tool: 'babel-loader',
      remedy:
        "List 'dynkit/babel' first among Babel's plugins, or add the plugin from 'dynkit/webpack' to webpack's.",
    },
  },
  {
    caller: /^metro$/,
    needsStackFrame: true,
    destination: 'inPlace',
    cannotRefresh: {
      tool: 'Metro',
      remedy: "In metro.config.js, write: module.exports = require('dynkit/metro')(config);",
    },
  },
  {
    caller: /^next-babel/,
    destination: 'inPlace',
    cannotRefresh: {
      tool: 'Next.js',
      remedy:
        "Take dynkit out of Babel's plugins, and in next.config.js write: module.exports = require('dynkit/next')(config);",
    },
  },
  {
    caller: /^(dynkit|vite|(@rollup\/|rollup-)plugin-babel)/,
    destination: 'inPlace',
  },
];

export function toolOf(caller: string | undefined): Omit<Tool, 'caller'> {
  return TOOLS.find((tool) => tool.caller.test(caller ?? '')) ?? {};
}
