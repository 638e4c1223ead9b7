import fs from 'node:fs';
import path from 'node:path';
import { Project, root, spawn } from '../support/project';

const LIBRARY = { name: 'library', version: '1.0.0', dependencies: { 'dynkit-runtime': '^0.2.0' } };
const OPTIONS = { strict: true, target: 'es2022', module: 'node16', types: [], rootDir: '.', outDir: 'out' };

const SOURCE = `import { dynamic_proxy, thread_local, type_of } from 'dynkit/macro';
import type { ThreadLocal } from 'dynkit-runtime';
interface Tool { run(): void }
/** Not import("dynkit").Anything. */
export const annotated: ThreadLocal<number> = thread_local(() => 0);
export const plain = type_of<Tool>().text;
export const Inferred = dynamic_proxy<Tool>();
const inner = thread_local(() => '');
export function derived() { return { inner }; }
export default type_of<Tool>();
`;

/** Runs a command of dynkit's in a library, and gives what it printed on standard error. */
function warningsOf(command, { manifest = {}, options = { declaration: true } } = {}) {
  const project = new Project({
    'package.json': { ...LIBRARY, ...manifest },
    'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } },
    'index.ts': SOURCE,
    'node_modules/dynkit-runtime/index.d.ts': 'export type ThreadLocal<V> = { get(): V };',
  });
  // A copy, as users have: the compiler names a linked package by its path.
  fs.rmSync(project.path('node_modules/dynkit'));
  for (const part of ['package.json', 'dist/macro', 'dist/src/runtime'])
    fs.cpSync(path.join(root, part), project.path(`node_modules/dynkit/${part}`), { recursive: true });
  const { status, stderr } = spawn(process.execPath, [path.join(root, 'dist/src/cli/index.js'), ...command], {
    cwd: project.directory,
    env: { ...process.env, NO_COLOR: '1' },
  });
  expect(status === 0 ? '' : stderr).toBe('');
  return stderr;
}

const EXPAND = ['expand', 'index.ts'];
const markedLines = (text) => [...text.matchAll(/^> +(\d+) \|/gm)].map(([, line]) => Number(line));

test('each export that tsc would declare with a type of dynkit gets a warning, with the remedy', () => {
  const printed = warningsOf(EXPAND);
  expect(markedLines(printed)).toEqual([7, 9, 10]);
  expect(printed).toContain('`import("dynkit").ReflectedProxyClass`');
  expect(printed).toContain('dynkit build --emitDeclarationOnly');
});

test('a manifest that names declarations is enough, since another tsconfig may write them', () => {
  expect(
    markedLines(warningsOf(EXPAND, { manifest: { types: 'out/index.d.ts' }, options: {} })),
  ).toHaveLength(3);
});

test.each([
  ['`dynkit build` compiles it', ['build'], {}],
  [
    'a script runs `dynkit build`',
    EXPAND,
    { manifest: { scripts: { types: 'dynkit build --emitDeclarationOnly' } } },
  ],
  ['it has no declarations', EXPAND, { options: {} }],
  ['it is private', EXPAND, { manifest: { private: true } }],
  ['its users have dynkit', EXPAND, { manifest: { peerDependencies: { dynkit: '*' } } }],
  ['it does not list the runtime', EXPAND, { manifest: { dependencies: {} } }],
])('there is no warning if %s', (_, command, settings) => {
  expect(warningsOf(command, settings)).toBe('');
});
