import fs from 'node:fs';
import path from 'node:path';
import { asInNewProcess } from '../support/new-process';
import { nodeRequire, Project, root, spawn } from '../support/project';
import { COMPILERS } from '../support/typecheck';
import { dynkit, within } from './command';
import { configFor, OPTIONS, setUp, stageOf } from './stages';

const SOURCES = {
  'src/tools.ts': `import { dyn_inventory } from 'dynkit/macro';
    export const enum Level { Low = 1 }
    export interface Tool { run(input: number): number }
    export const Tools = dyn_inventory<Tool, { name: string }>({ key: 'name' });`,
  'src/plugins/double.ts': `import { register_plugin } from 'dynkit/macro';
    import { Tools } from '../tools.js';
    register_plugin(Tools, { name: 'double' }, () => ({ run: (input) => input * 2 }));`,
  'src/plain.ts': 'export class Plain {\n  constructor(readonly size: number) {}\n}\n',
  'src/main.ts': `import { discover_plugins, dynamic_call } from 'dynkit/macro';
    import { Level, Tool, Tools } from './tools.js';
    discover_plugins('./plugins/*.ts');
    const tool: Tool = Tools.collect().get('double')!.handle;
    throw new Error(String(dynamic_call<Tool>().callDynamic(tool, 'run', [Level.Low])));`,
};

const run = (project, ...args) => spawn(process.execPath, args, { cwd: project.directory });
const build = (project, ...flags) => dynkit(['build', ...flags], project.directory);

function outputOf(project) {
  const files = fs
    .readdirSync(project.path('out'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.includes('.'));
  return Object.fromEntries(files.map((file) => [file, project.read(`out/${file}`)]));
}

describe.each(COMPILERS)("with the project's %s", (compiler) => {
  // The classic compiler would remember the first folder that it ran in.
  if (compiler !== 'typescript') {
    beforeAll(() => {
      const { cwd } = nodeRequire('node:process');
      jest.spyOn(nodeRequire(compiler).sys, 'getCurrentDirectory').mockImplementation(cwd);
    });
    afterAll(() => void jest.restoreAllMocks());
  }

  function projectWith(options, files = SOURCES) {
    const project = new Project({
      'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } },
      ...files,
    });
    project.link('typescript', path.join(root, 'node_modules', compiler));
    return project;
  }

  /** What `tsc` prints. The classic one runs in this process, which has loaded it for the builds. */
  async function tsc(project) {
    if (compiler === 'typescript') return run(project, 'node_modules/typescript/bin/tsc').stdout;
    const ts = nodeRequire(compiler);
    const system = { ...ts.sys, writeOutputIsTTY: () => false, exit() {} };
    return (await within(project.directory, {}, () => ts.executeCommandLine(system, () => {}, []))).stdout;
  }

  test('writes what tsc does, but for the JavaScript of files with macros', async () => {
    const project = projectWith({
      declaration: true,
      declarationMap: true,
      sourceMap: true,
      inlineSources: true,
    });
    await tsc(project);
    const byTsc = outputOf(project);
    fs.rmSync(project.path('out'), { recursive: true });
    expect(await build(project)).toEqual({ status: 0, stdout: '', stderr: '' });
    const built = outputOf(project);
    expect(Object.keys(built).sort()).toEqual(Object.keys(byTsc).sort());
    expect(
      Object.keys(built)
        .filter((file) => built[file] !== byTsc[file])
        .sort(),
    ).toEqual(['main', 'plugins/double', 'tools'].flatMap((stem) => [`${stem}.js`, `${stem}.js.map`]));
    expect(run(project, '--enable-source-maps', 'out/main.js').stderr).toMatch(
      /Error: 2\n.*src.main\.ts:5:11/,
    );
    expect(JSON.parse(built['main.js.map']).sourcesContent).toEqual([SOURCES['src/main.ts']]);
  });

  test('writes ES modules, with inline maps', async () => {
    const project = projectWith(
      { inlineSourceMap: true },
      { ...SOURCES, 'package.json': { type: 'module' } },
    );
    expect((await build(project)).status).toBe(0);
    expect(run(project, '--enable-source-maps', 'out/main.js').stderr).toMatch(
      /Error: 2\n.*src.main\.ts:5:11/,
    );
  });

  test('in CommonJS, lazy plugins load without extensions, and discovery imports what `jsx: preserve` writes', async () => {
    const project = projectWith(
      { jsx: 'preserve' },
      {
        ...SOURCES,
        'src/main.ts': SOURCES['src/main.ts'].replace('plugins/*.ts', 'views/*.tsx'),
        'src/views/double.tsx': SOURCES['src/plugins/double.ts'],
        'src/lazy.ts': `import { discover_plugins } from 'dynkit/macro';
          import { Tools } from './tools';
          discover_plugins('./plugins/*.ts', { lazy: true });
          export const result = Tools.collectAsync().then((tools) => tools.get('double')!.handle.run(2));`,
      },
    );
    expect(await build(project)).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(run(project, 'out/main.js').stderr).toContain('Error: 2');
    expect(project.node('-e', "require('./out/lazy.js').result.then(console.log)")).toBe('4\n');
  });

  test('reports type errors as tsc does, and heeds noEmitOnError', async () => {
    const project = projectWith(
      { noEmitOnError: true, lib: ['es5'] },
      { 'src/a.ts': "export const a: number = '';" },
    );
    const stdout = await tsc(project);
    expect(stdout).toContain('TS2322');
    expect(await build(project)).toEqual({ status: 1, stdout: '', stderr: stdout });
    expect(fs.existsSync(project.path('out'))).toBe(false);
  });
});

test('macros read the tsconfig that is built, with a warm cache too', async () => {
  const project = setUp();
  const stage = async (...flags) => {
    const command = (require) => require('./dist/src/cli/program.js').runCommand(['build', ...flags]);
    expect(await within(project.directory, {}, () => asInNewProcess(command).result)).toMatchObject({
      status: 0,
    });
    return stageOf(project);
  };
  const forRelease = ['-p', 'tsconfig.build.json'];
  expect([await stage(), await stage(...forRelease), await stage()]).toEqual(['dev', 'prod', 'dev']);
  project.write({ 'tsconfig.build.json': configFor('test') });
  expect(await stage(...forRelease)).toBe('test');
});

test('writes nothing if a macro fails', async () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: OPTIONS },
    'src/a.ts': "import { discover_plugins } from 'dynkit/macro';\ndiscover_plugins('./none/*.ts');",
  });
  const { status, stderr } = await build(project);
  expect([status, stderr]).toEqual([1, expect.stringContaining("> 2 | discover_plugins('./none/*.ts');")]);
  expect(fs.existsSync(project.path('out'))).toBe(false);
});

test('can write only declarations, which name dynkit-runtime where the package lists it', async () => {
  const project = new Project({
    'package.json': { name: 'library', dependencies: { 'dynkit-runtime': '*' } },
    'tsconfig.json': { compilerOptions: OPTIONS },
    'src/tools.ts': SOURCES['src/tools.ts'],
  });
  expect((await build(project, '--emitDeclarationOnly')).status).toBe(0);
  expect(outputOf(project)).toEqual({ 'tools.d.ts': expect.stringContaining('import("dynkit-runtime").') });
});

test('refuses a project that is not there', async () => {
  expect((await build(new Project(), '-p', 'missing')).stderr).toBe(
    'missing is no tsconfig, and holds none.\nName one, such as: dynkit build --project tsconfig.build.json\n',
  );
});
