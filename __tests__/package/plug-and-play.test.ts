import fs from 'node:fs';
import path from 'node:path';
import { Project, root, succeed, temporaryDirectory } from '../support/project';

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const versionsOf = (...names) => Object.fromEntries(names.map((name) => [name, devDependencies[name]]));

const MAIN = `import { type_of } from 'dynkit/macro';
import type { Stats } from 'node:fs';
import type { sValidator } from '@hono/standard-validator';
import { z } from 'zod';
const User = z.object({ role: z.enum(['admin', 'guest']) });
type Target = Parameters<typeof sValidator>[0] & 'json';
export const { text } = type_of<[\`\${z.infer<typeof User>['role']}!\`, Stats['size'], Target]>();`;

const SCRIPT = `const { transform, isStale } = require('dynkit/transform');
const { code, dependencies } = transform(require('node:fs').readFileSync('main.ts', 'utf8'), 'main.ts');
require('node:fs').writeFileSync('dependencies.json', JSON.stringify(dependencies));
console.log(JSON.stringify({ code, isStale: isStale(dependencies) }));`;

const pluginFiles = (name, file, manifest = {}) => ({
  [`plugins/${name}/package.json`]: { name: `plugin-${name}`, version: '1.0.0', ...manifest },
  [`plugins/${name}/${file}`]: `console.log('${name} ran');`,
});

let project;
let yarn;

beforeAll(() => {
  const tools = temporaryDirectory();
  const npm = (args, cwd) => succeed('npm', [...args, '--silent'], { cwd, timeout: 600_000 }).trim();
  const tarball = path.join(tools, npm(['pack', '--pack-destination', tools], root).split('\n').at(-1));
  npm(['install', '--prefix', tools, '@yarnpkg/cli-dist@4.18.1'], tools);
  project = new Project({
    'package.json': {
      name: 'app',
      dependencies: {
        dynkit: `file:${tarball}`,
        ...versionsOf('@babel/core', '@types/node', 'zod'),
        // This one has peers, so Yarn gives it a virtual path.
        ...versionsOf('@hono/standard-validator', '@standard-schema/spec', 'hono'),
        'plugin-module': 'file:./plugins/module',
      },
      optionalDependencies: { 'plugin-optional': 'file:./plugins/optional' },
    },
    ...pluginFiles('module', 'index.mjs', { exports: { import: './index.mjs' } }),
    ...pluginFiles('optional', 'index.js'),
    'yarn.lock': '',
    'main.ts': MAIN,
    'run.js': SCRIPT,
  });
  fs.rmSync(project.path('node_modules'), { recursive: true });
  const env = {
    ...process.env,
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_GLOBAL_FOLDER: path.join(tools, 'yarn'),
    YARN_NPM_REGISTRY_SERVER: succeed('npm', ['config', 'get', 'registry']).trim(),
  };
  const yarnFile = path.join(tools, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
  yarn = (...args) => succeed(process.execPath, [yarnFile, ...args], { cwd: project.directory, env });
  yarn('install');
}, 600_000);

test("under Yarn Plug'n'Play, types are read from zipped packages", () => {
  const { code, ...rest } = JSON.parse(yarn('node', 'run.js'));
  expect(code).toContain(JSON.stringify('["admin!" | "guest!", number, "json"]'));
  expect(rest).toEqual({ isStale: false });
});

test('dynkit/register expands ES modules and CommonJS', () => {
  const value = "thread_local(() => 'expanded');";
  project.write({
    'esm/package.json': { type: 'module' },
    'esm/main.js': `import { thread_local } from 'dynkit/macro';
      import script from '../script.js';
      const inModule = ${value}
      console.log(inModule.get(), script.get());`,
    'script.js': `const { thread_local } = require('dynkit/macro');
      const inScript = ${value}
      module.exports = inScript;`,
  });
  expect(yarn('node', '--import', 'dynkit/register', 'esm/main.js')).toBe('expanded expanded\n');
});

test.each([
  ['loadPlugins', 'dynkit/node', 'await loadPlugins'],
  ['discover_plugins', 'dynkit/macro', 'discover_plugins'],
])('%s finds an optional plugin, and one that only `import` reaches', (name, entry, call) => {
  project.write({ 'host.mjs': `import { ${name} } from '${entry}';\n${call}({ packages: 'plugin-*' });` });
  const lines = yarn('node', '--import', 'dynkit/register', 'host.mjs').trim().split('\n');
  expect(lines.sort()).toEqual(['module ran', 'optional ran']);
});

test.each([
  ['its own TypeScript', []],
  ["the project's TypeScript 5.9", ['typescript@~5.9']],
])(
  'dynkit build compiles with %s',
  (_, packages) => {
    if (packages.length > 0) yarn('add', ...packages);
    const compilerOptions = {
      strict: true,
      module: 'node16',
      target: 'es2022',
      types: ['node'],
      skipLibCheck: true,
    };
    // Only TypeScript 5.9 still has this option.
    const classic = packages.length > 0 && {
      moduleResolution: 'node10',
      module: 'commonjs',
      esModuleInterop: true,
    };
    project.write({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, ...classic, outDir: 'out' },
        files: ['main.ts'],
      },
    });
    fs.rmSync(project.path('out'), { recursive: true, force: true });
    yarn('dynkit', 'build');
    expect(yarn('node', '-p', "require('./out/main.js').text")).toBe(
      '["admin!" | "guest!", number, "json"]\n',
    );
  },
  600_000,
);

test('an expansion is stale once a zipped package that it read has another version', () => {
  const isStale = () =>
    yarn('node', '-p', "require('dynkit/transform').isStale(require('./dependencies.json'))");
  yarn('node', 'run.js');
  const before = isStale();
  yarn('add', 'zod@4.0');
  expect([before, isStale()]).toEqual(['false\n', 'true\n']);
}, 600_000);
