import fs from 'node:fs';
import path from 'node:path';
import { Project, root, spawn, temporaryDirectory } from '../support/project';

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

// A copy, as users have: the compiler names a linked package by its path.
const installed = temporaryDirectory();
for (const part of ['package.json', 'dist/macro', 'dist/src/runtime'])
  fs.cpSync(path.join(root, part), path.join(installed, 'node_modules/dynkit', part), { recursive: true });

function library({ manifest = {}, options = { declaration: true } } = {}) {
  const project = new Project({
    'package.json': { ...LIBRARY, ...manifest },
    'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } },
    'index.ts': SOURCE,
    'node_modules/dynkit-runtime/index.d.ts': 'export type ThreadLocal<V> = { get(): V };',
  });
  fs.rmSync(project.path('node_modules/dynkit'));
  project.link('dynkit', path.join(installed, 'node_modules/dynkit'));
  return project;
}

const warningsOf = (settings) => library(settings).warnings('index.ts');
const markedLines = (text) => [...text.matchAll(/^> +(\d+) \|/gm)].map(([, line]) => Number(line));

test('each export that tsc would declare with a type of dynkit gets a warning, with the remedy', () => {
  const printed = warningsOf();
  expect(markedLines(printed)).toEqual([7, 9, 10]);
  expect(printed).toContain('`import("dynkit").ReflectedProxyClass`');
  expect(printed).toContain('dynkit build --emitDeclarationOnly');
});

test('a manifest that names declarations is enough, since another tsconfig may write them', () => {
  expect(markedLines(warningsOf({ manifest: { types: 'out/index.d.ts' }, options: {} }))).toHaveLength(3);
});

test.each([
  [
    'a script runs `dynkit build`',
    { manifest: { scripts: { types: 'dynkit build --emitDeclarationOnly' } } },
  ],
  ['it has no declarations', { options: {} }],
  ['it is private', { manifest: { private: true } }],
  ['its users have dynkit', { manifest: { peerDependencies: { dynkit: '*' } } }],
  ['it does not list the runtime', { manifest: { dependencies: {} } }],
])('there is no warning if %s', (_, settings) => {
  expect(warningsOf(settings)).toBe('');
});

test('there is no warning if `dynkit build` compiles it', () => {
  const cli = path.join(root, 'dist/src/cli/index.js');
  expect(spawn(process.execPath, [cli, 'build'], { cwd: library().directory })).toMatchObject({
    status: 0,
    stderr: '',
  });
});
