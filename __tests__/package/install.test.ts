import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Project, root, spawn, succeed, temporaryDirectory } from '../support/project';

const npm = (args, cwd) => succeed('npm', args, { cwd, timeout: 600_000 });
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
let tarball;

beforeAll(() => {
  const folder = temporaryDirectory();
  npm(['pack', '--silent', '--pack-destination', folder], root);
  tarball = path.join(folder, fs.readdirSync(folder)[0]);
});

test.each([
  ['publint', ['--strict']],
  ['attw', []],
])('%s is content', (tool, flags) => {
  const { status, stdout } = spawn(path.join(root, 'node_modules/.bin', tool), [tarball, ...flags]);
  expect(status === 0 ? '' : stdout).toBe('');
});

const program = {
  'src/tools.ts': `import { dyn_inventory } from 'dynkit/macro';
    export interface Tool { run(input: number): number }
    export const Tools = dyn_inventory<Tool, { name: string }>({ key: 'name' });`,
  'src/plugins/double.ts': `import { register_plugin } from 'dynkit/macro';
    import { Tools } from '../tools.js';
    register_plugin(Tools, { name: 'double' }, () => ({ run: (input) => input * 2 }));`,
  'src/main.ts': `import { DynkitError } from 'dynkit';
    import { discover_plugins, dynamic_proxy } from 'dynkit/macro';
    import { type Tool, Tools } from './tools.js';
    discover_plugins('./plugins/*.ts');
    const ToolProxy = dynamic_proxy<Tool>();
    console.log(new ToolProxy((call) => call.proceed() + 1, Tools.collect().get('double')?.handle).run(6));
    try { new ToolProxy([]).run(1); } catch (error) { console.log(error instanceof DynkitError); }`,
  'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, target: 'es2022', module: 'node16' } },
};

describe.each([
  ['a tarball', () => tarball],
  [
    'a git URL',
    () => `git+${pathToFileURL(root).href}#${succeed('git', ['rev-parse', 'HEAD'], { cwd: root }).trim()}`,
  ],
])('installed from %s', (_, specifier) => {
  let project;
  const bin = (name, ...args) =>
    succeed(project.path(`node_modules/.bin/${name}`), args, { cwd: project.directory });

  beforeAll(() => {
    project = new Project(program);
    fs.rmSync(project.path('node_modules'), { recursive: true });
    const babel = ['core', 'cli', 'preset-env', 'preset-typescript'].map(
      (name) => `@babel/${name}@${devDependencies[`@babel/${name}`]}`,
    );
    npm(['install', '--prefer-offline', specifier(), ...babel, 'typescript@5.9'], project.directory);
  }, 600_000);

  test.each([
    ['commonjs', 'dynkit/babel'],
    ['module', 'dynkit/babel'],
    ['commonjs', 'macros'],
    ['module', 'macros'],
  ])('it compiles and runs a %s program with the plugin %s', (type, plugin) => {
    const env = { targets: { node: 'current' }, modules: type === 'commonjs' && 'commonjs' };
    project.write({
      'package.json': { ...JSON.parse(project.read('package.json')), type },
      'babel.config.json': {
        presets: [['@babel/preset-env', env], '@babel/preset-typescript'],
        plugins: [plugin],
      },
    });
    bin('babel', 'src', '-d', 'lib', '-x', '.ts');
    expect(project.node('lib/main.js')).toBe('13\ntrue\n');
    expect(bin('tsc')).toBe('');
  });

  test("the user's tsc stays theirs, and the command runs", () => {
    expect(bin('tsc', '--version')).toMatch(/^Version 5\.9/);
    expect(bin('dynkit', 'expand', 'src/main.ts')).toContain('dynkit/internal');
  });
});

test('installed alone, it brings no tsc, and works under an override of typescript', () => {
  const project = new Project({
    ...program,
    'package.json': { name: 'app', overrides: { typescript: '5.9' } },
  });
  fs.rmSync(project.path('node_modules'), { recursive: true });
  npm(['install', '--prefer-offline', tarball], project.directory);
  expect(fs.readdirSync(project.path('node_modules/.bin'))).not.toContain('tsc');
  project.write({
    'tsconfig.json': { compilerOptions: { module: 'node16', rootDir: 'src', outDir: 'lib' } },
  });
  project.node('node_modules/.bin/dynkit', 'build');
  expect(project.node('lib/main.js')).toBe('13\ntrue\n');
}, 600_000);
