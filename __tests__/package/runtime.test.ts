import fs from 'node:fs';
import path from 'node:path';
import { moduleFiles, Workspace } from '../dylo/workspace';
import { nodeRequire, Project, root, spawn, succeed, temporaryDirectory } from '../support/project';
import { COMPILERS } from '../support/typecheck';

const LISTS_RUNTIME = { dependencies: { 'dynkit-runtime': '^0.2.0' } };
const BLOCK = 4096;
let tarball;
let installed;

beforeAll(() => {
  const folder = temporaryDirectory();
  const name = succeed(process.execPath, [path.join(root, 'scripts/runtime-package/pack.js'), folder]).trim();
  tarball = path.join(folder, name);
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  succeed('npm', ['install', '--offline', '--no-audit', tarball], { cwd: folder });
  installed = path.join(folder, 'node_modules/dynkit-runtime');
});

/** A project that has the runtime, and unless it is told so, no dynkit. */
function withRuntime(project, { hasDynkit = false } = {}) {
  if (!hasDynkit) fs.rmSync(project.path('node_modules/dynkit'));
  // Not a link: its declarations look for dynkit beside themselves.
  fs.cpSync(installed, project.path('node_modules/dynkit-runtime'), { recursive: true });
  return project;
}

function typeErrors(compiler, project) {
  const tsc = path.join(root, 'node_modules', compiler, 'bin/tsc');
  return spawn(process.execPath, [tsc], { cwd: project.directory }).stdout;
}

const STRICT = { strict: true, noEmit: true, target: 'es2022', module: 'node16', types: [] };

test('it installs alone, in under 600 kB', () => {
  expect(fs.readdirSync(path.dirname(installed)).filter((name) => name[0] !== '.')).toEqual([
    'dynkit-runtime',
  ]);
  // As `du` counts it: every file and folder takes whole blocks.
  const blocks = ['.', ...fs.readdirSync(installed, { recursive: true })].map((file) =>
    Math.max(1, Math.ceil(fs.statSync(path.join(installed, file)).size / BLOCK)),
  );
  expect(blocks.reduce((sum, count) => sum + count) * BLOCK).toBeLessThan(600_000);
});

test.each([
  ['publint', ['--strict']],
  ['attw', []],
])('%s is content', (tool, flags) => {
  const { status, stdout } = spawn(path.join(root, 'node_modules/.bin', tool), [tarball, ...flags]);
  expect(status === 0 ? '' : stdout).toBe('');
});

test('each entry exports what that of dynkit does, by require and by import', () => {
  const entries = ['', '/internal', '/internal/0.2-or-rebuild', '/rpc', '/node', '/dylo'];
  const project = withRuntime(
    new Project({
      'main.mjs': `import { createRequire } from 'node:module';
        const names = [];
        for (const entry of ${JSON.stringify(entries)}) {
          const imported = await import('dynkit-runtime' + entry);
          const required = createRequire(import.meta.url)('dynkit-runtime' + entry);
          names.push(Object.keys(required).filter((name) => imported[name] === required[name]).sort());
        }
        console.log(JSON.stringify(names));`,
    }),
  );
  expect(JSON.parse(project.node('main.mjs'))).toEqual(
    entries.map((entry) => Object.keys(nodeRequire(`dynkit${entry}`)).sort()),
  );
});

test('a bundle of any one export is no larger than it is from dynkit', async () => {
  const { directory } = withRuntime(new Project(), { hasDynkit: true });
  const sizeOf = async (name, specifier) => {
    const stdin = { contents: `export { ${name} } from '${specifier}';`, resolveDir: directory };
    const options = { stdin, bundle: true, minify: true, format: 'esm', write: false };
    return (await nodeRequire('esbuild').build(options)).outputFiles[0].text.length;
  };
  const grown = [];
  for (const entry of ['', '/internal', '/internal/0.2-or-rebuild', '/rpc']) {
    for (const name of Object.keys(nodeRequire(`dynkit${entry}`))) {
      const [light, full] = [
        await sizeOf(name, `dynkit-runtime${entry}`),
        await sizeOf(name, `dynkit${entry}`),
      ];
      // The minifier's choice of names makes a small difference.
      if (light > full + Math.max(16, full / 100)) grown.push({ name, light, full });
    }
  }
  expect(grown).toEqual([]);
});

test('its ES modules load, whichever entry comes first, and export what its CommonJS does', () => {
  const project = withRuntime(new Project());
  for (const [entry, file] of [
    ['', 'index'],
    ['/internal', 'stored'],
    ['/rpc', 'rpc'],
    ['/internal/0.2-or-rebuild', 'internal'],
  ]) {
    project.write({
      'main.mjs': `console.log(Object.keys(await import('./node_modules/dynkit-runtime/build/${file}.mjs')).join());`,
    });
    expect(project.node('main.mjs').trim().split(',')).toEqual(
      Object.keys(nodeRequire(`dynkit${entry}`)).sort(),
    );
  }
});

describe('a library that lists it', () => {
  let library;
  beforeAll(() => {
    library = withRuntime(
      new Project({
        'package.json': { name: 'library', version: '1.0.0', main: 'out/index.js', ...LISTS_RUNTIME },
        'tsconfig.json': {
          compilerOptions: { ...STRICT, noEmit: false, declaration: true, rootDir: 'src', outDir: 'out' },
        },
        'src/index.ts': `import { dyn_inventory, dynamic_call, dynamic_proxy, thread_local } from 'dynkit/macro';
          export interface Tool { run(input: number): number }
          export const Tools = dyn_inventory<Tool, { name: string }>({ key: 'name' });
          export const ToolProxy = dynamic_proxy<Tool>();
          export const calls = dynamic_call<Tool>();
          export const count = thread_local(() => 0);`,
      }),
      { hasDynkit: true },
    );
    library.node(path.join(root, 'dist/src/cli/index.js'), 'build');
  });

  function userOf(files, settings) {
    const project = withRuntime(
      new Project({ 'tsconfig.json': { compilerOptions: STRICT }, ...files }),
      settings,
    );
    for (const part of ['out', 'package.json'])
      fs.cpSync(library.path(part), project.path(`node_modules/library/${part}`), { recursive: true });
    return project;
  }

  test('runs and type-checks for a user who has no dynkit', () => {
    const use = `import { ToolProxy, Tools } from 'library';
      console.log(new ToolProxy((call) => call.proceed() + 1, { run: (n) => n * 2 }).run(6), Tools.entries().length);`;
    const user = userOf({ 'main.mjs': use, 'main.ts': `${use}\n// @ts-expect-error\nTools.missing;` });
    expect(user.node('main.mjs')).toBe('13 0\n');
    for (const compiler of COMPILERS) expect(typeErrors(compiler, user)).toBe('');
  });

  test('shares state, errors and types with a user of dynkit', () => {
    const user = userOf(
      {
        'main.ts': `import { DynkitError, type Interceptor, type ThreadLocal } from 'dynkit';
          import { register_plugin } from 'dynkit/macro';
          import * as light from 'dynkit-runtime';
          import { count, type Tool, ToolProxy, Tools } from 'library';
          register_plugin(Tools, { name: 'double' }, () => ({ run: (input) => input * 2 }));
          const pass: Interceptor<Tool> = (call) => call.proceed();
          const local: ThreadLocal<number> = count;
          const ran = new ToolProxy(pass, Tools.collect().get('double')?.handle).run(2);
          let caught: unknown;
          try { new ToolProxy([]).run(1); } catch (error) { caught = error; }
          console.log(JSON.stringify([ran, caught instanceof DynkitError, new DynkitError('A', 'a') instanceof light.DynkitError]));`,
      },
      { hasDynkit: true },
    );
    for (const compiler of COMPILERS) expect(typeErrors(compiler, user)).toBe('');
    expect(user.run()).toEqual([4, true, true]);
    expect(user.read('out/main.js')).toContain('dynkit/internal');
  });
});

test('no public type is nominal, so the two packages are one to tsc', () => {
  const project = withRuntime(
    new Project({
      'tsconfig.json': { compilerOptions: STRICT },
      'main.ts': `import * as full from 'dynkit';
        import * as light from 'dynkit-runtime';
        export const one: typeof full = light;
        export const other: typeof light = full;
        class Folder { [light.CLONE]() { return this; } }
        export const copyable: { [full.CLONE](): object } = new Folder();`,
    }),
    { hasDynkit: true },
  );
  for (const compiler of COMPILERS) expect(typeErrors(compiler, project)).toBe('');
  const declarations = fs
    .readdirSync(installed, { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => fs.readFileSync(path.join(installed, file), 'utf8').replace(/\/\*[^]*?\*\//g, ''))
    .join('\n');
  const symbols = declarations.match(/\w+(?=: unique symbol)/g);
  const nominal = symbols.filter((name) => declarations.includes(`[${name}]`));
  expect(nominal).toEqual([]);
});

test('CLONE is a key of its own where dynkit is not installed', () => {
  const project = withRuntime(
    new Project({
      'tsconfig.json': { compilerOptions: { ...STRICT, declaration: true } },
      'main.ts': `import { CLONE } from 'dynkit-runtime';
        export const own = { [CLONE]: () => 1 };
        // @ts-expect-error
        export const lacking: typeof own = {};`,
    }),
  );
  for (const compiler of COMPILERS) expect(typeErrors(compiler, project)).toBe('');
});

describe('a dylo module that lists it', () => {
  const LOAD = "return (await require('greeter').load()).greet();";
  async function generated() {
    const source = "/** @dylo */ export class ModImpl { greet(): string { return 'hello'; } }";
    const manifest = {
      ...LISTS_RUNTIME,
      main: undefined,
      exports: './dist/index.js',
      scripts: { build: 'node build.js' },
    };
    const workspace = new Workspace({
      ...moduleFiles('greeter', source, manifest),
      'packages/mod-greeter/build.js': `require(${JSON.stringify(nodeRequire.resolve('esbuild'))})
        .buildSync({ entryPoints: ['src/index.ts'], outdir: 'dist', format: 'cjs' });`,
    });
    await workspace.gen();
    return workspace;
  }

  test('gets a consumer that needs only the runtime', async () => {
    const workspace = withRuntime(await generated());
    expect(workspace.json('packages/greeter/package.json').dependencies).toEqual({
      'dynkit-runtime': '>=0.2.0',
    });
    expect(workspace.read('packages/greeter/bundler.mjs')).toContain('"dynkit-runtime/internal"');
    expect(workspace.evaluate(LOAD)).toEqual({
      kind: 'BuildFailed',
      message: expect.stringContaining('Install dynkit as a dev dependency'),
    });
    workspace.buildModule('greeter');
    expect(workspace.evaluate(LOAD)).toBe('hello');
  });

  test("is built on load by the workspace's dynkit", async () => {
    expect(withRuntime(await generated(), { hasDynkit: true }).evaluate(LOAD)).toBe('hello');
  });
});
