import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Project, root, spawn } from '../support/project';
import { COMPILERS } from '../support/typecheck';
import { CLI, dynkit } from './command';

const OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'node16',
  lib: ['es2022'],
  types: [],
  skipLibCheck: true,
  rootDir: 'src',
  outDir: 'out',
};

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
  function projectWith(options, files = SOURCES) {
    const project = new Project({
      'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } },
      ...files,
    });
    project.link('typescript', path.join(root, 'node_modules', compiler));
    return project;
  }

  test('discovery imports the .jsx that `jsx: preserve` writes', () => {
    const { 'src/plugins/double.ts': plugin, ...rest } = SOURCES;
    const main = rest['src/main.ts'].replace('*.ts', '*.tsx');
    const project = projectWith(
      { jsx: 'preserve' },
      { ...rest, 'src/main.ts': main, 'src/plugins/double.tsx': plugin },
    );
    expect(build(project).status).toBe(0);
    expect(run(project, 'out/main.js').stderr).toContain('Error: 2');
  });

  test('writes what tsc does, but for the JavaScript of files with macros', () => {
    const project = projectWith({
      declaration: true,
      declarationMap: true,
      sourceMap: true,
      inlineSources: true,
    });
    run(project, 'node_modules/typescript/bin/tsc');
    const byTsc = outputOf(project);
    fs.rmSync(project.path('out'), { recursive: true });
    expect(build(project)).toEqual({ status: 0, stdout: '', stderr: '' });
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

  test('writes ES modules, with inline maps', () => {
    const project = projectWith(
      { inlineSourceMap: true },
      { ...SOURCES, 'package.json': { type: 'module' } },
    );
    expect(build(project).status).toBe(0);
    expect(run(project, '--enable-source-maps', 'out/main.js').stderr).toMatch(
      /Error: 2\n.*src.main\.ts:5:11/,
    );
  });

  test('lazy plugins load in a CommonJS package whose imports have no extension', () => {
    const project = projectWith(
      {},
      {
        ...SOURCES,
        'src/main.ts': `import { discover_plugins } from 'dynkit/macro';
          import { Tools } from './tools';
          discover_plugins('./plugins/*.ts', { lazy: true });
          export const result = Tools.collectAsync().then((tools) => tools.get('double')!.handle.run(2));`,
      },
    );
    expect(build(project).stderr).toBe('');
    expect(project.node('-e', "require('./out/main.js').result.then(console.log)")).toBe('4\n');
  });

  test('reports type errors as tsc does, and heeds noEmitOnError', () => {
    const project = projectWith({ noEmitOnError: true }, { 'src/a.ts': "export const a: number = '';" });
    const { stdout } = run(project, 'node_modules/typescript/bin/tsc');
    expect(stdout).toContain('TS2322');
    expect(run(project, CLI, 'build')).toEqual({ status: 1, stdout: '', stderr: stdout });
    expect(fs.existsSync(project.path('out'))).toBe(false);
  });
});

describe('the tsconfig that is built is the one that macros read', () => {
  const configFor = (stage) => ({
    compilerOptions: { ...OPTIONS, paths: { settings: [`./src/${stage}.ts`] } },
  });
  const setUp = () =>
    new Project({
      'tsconfig.json': configFor('dev'),
      'tsconfig.build.json': configFor('prod'),
      'src/nested/tsconfig.json': { compilerOptions: { paths: { settings: ['../test.ts'] } } },
      ...Object.fromEntries(
        ['dev', 'prod', 'test'].map((stage) => [`src/${stage}.ts`, `export type Stage = 'in-${stage}';`]),
      ),
      'src/nested/main.ts': `import { type_of } from 'dynkit/macro';
        import type { Stage } from 'settings';
        export const stage = type_of<Stage>();`,
    });
  const stageOf = (project) => /in-(\w+)/.exec(project.read('out/nested/main.js'))[1];

  test('with a warm cache too', () => {
    const project = setUp();
    const stage = (...flags) => (project.node(CLI, 'build', ...flags), stageOf(project));
    const forRelease = ['-p', 'tsconfig.build.json'];
    expect([stage(), stage(...forRelease), stage()]).toEqual(['dev', 'prod', 'dev']);
    project.write({ 'tsconfig.build.json': configFor('test') });
    expect(stage(...forRelease)).toBe('test');
  });

  test('under --watch too', async () => {
    const project = setUp();
    const watcher = start(process.execPath, [CLI, 'build', '-w', '-p', 'tsconfig.build.json'], {
      cwd: project.directory,
    });
    const nextStage = async () => (await once(watcher.stdout, 'data'), stageOf(project));
    try {
      expect(await nextStage()).toBe('prod');
      project.write({ 'src/prod.ts': "export type Stage = 'in-edited';" });
      expect(await nextStage()).toBe('edited');
      project.write({ 'tsconfig.build.json': configFor('test') });
      expect(await nextStage()).toBe('test');
    } finally {
      watcher.kill();
    }
  });
});

test('writes nothing if a macro fails', () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: OPTIONS },
    'src/a.ts': "import { discover_plugins } from 'dynkit/macro';\ndiscover_plugins('./none/*.ts');",
  });
  const { status, stderr } = build(project);
  expect([status, stderr]).toEqual([1, expect.stringContaining("> 2 | discover_plugins('./none/*.ts');")]);
  expect(fs.existsSync(project.path('out'))).toBe(false);
});

test('can write only declarations, which name dynkit-runtime where the package lists it', () => {
  const project = new Project({
    'package.json': { name: 'library', dependencies: { 'dynkit-runtime': '*' } },
    'tsconfig.json': { compilerOptions: OPTIONS },
    'src/tools.ts': SOURCES['src/tools.ts'],
  });
  expect(build(project, '--emitDeclarationOnly').status).toBe(0);
  expect(outputOf(project)).toEqual({ 'tools.d.ts': expect.stringContaining('import("dynkit-runtime").') });
});

test('refuses a project that is not there', () => {
  expect(build(new Project(), '-p', 'missing').stderr).toBe(
    'missing is no tsconfig, and holds none.\nName one, such as: dynkit build --project tsconfig.build.json\n',
  );
});
