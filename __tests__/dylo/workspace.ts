import { spawn as start } from 'node:child_process';
import fs from 'node:fs';
import { compileFunction } from 'node:vm';
import { dynkit, within } from '../cli/command';
import { nodeRequire, Project, spawn } from '../support/project';

export const EMPTY_MOD = '/** @dylo */ export class ModImpl {}';

/** The standard library without the DOM. */
export const SMALL_CONFIG = { 'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } } };

/** Reading the standard library would take most of the time, for modules that need none of it. */
export const BARE_CONFIG = {
  'tsconfig.json': { compilerOptions: { noLib: true, types: ['promise'] } },
  'node_modules/@types/promise/index.d.ts': 'interface Promise<T> {}',
};

/** Jest's own variables would change how the loader behaves in a child. */
export function environment(extra = {}) {
  const { JEST_WORKER_ID: _worker, NODE_ENV: _mode, ...rest } = process.env;
  return { ...rest, ...extra };
}

/** The files of a module `mod-<name>`. `sources` is the entry's text, or texts by their paths under `src/`. */
export function moduleFiles(name, sources, manifest = {}) {
  const files = typeof sources === 'string' ? { 'index.ts': sources } : sources;
  return Object.fromEntries([
    [
      `packages/mod-${name}/package.json`,
      { name: `mod-${name}`, version: '1.0.0', main: 'dist/index.js', ...manifest },
    ],
    ...Object.entries(files).map(([file, text]) => [`packages/mod-${name}/src/${file}`, text]),
  ]);
}

/** The files of an installed package. */
export function packageFiles(name, types, code = '', manifest = {}) {
  return {
    [`node_modules/${name}/package.json`]: { name, version: '2.3.4', ...manifest },
    [`node_modules/${name}/index.d.ts`]: types,
    [`node_modules/${name}/index.js`]: code,
  };
}

/** An npm workspace in a temporary folder. */
export class Workspace extends Project {
  /** Added to the environment of each program that it runs. */
  env = {};

  constructor(files = {}, options = {}) {
    super({ 'package.json': { name: 'root', private: true, workspaces: ['packages/*'] }, ...files }, options);
  }

  dylo(args, { cwd = '.', env = {} } = {}) {
    return dynkit(['dylo', ...args], this.path(cwd), env);
  }

  /** Runs `gen`, which must succeed, and links the packages as an install would. */
  async gen(...args) {
    const { status, stdout, stderr } = await this.dylo(['gen', ...args]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    for (const folder of fs.readdirSync(this.path('packages'))) {
      const { name } = this.json(`packages/${folder}/package.json`);
      if (!fs.existsSync(this.path(`node_modules/${name}`))) this.link(name, this.path(`packages/${folder}`));
    }
    return stdout;
  }

  json(file) {
    return JSON.parse(this.read(file).replace(/^\uFEFF/, ''));
  }

  edit(file, from, to) {
    expect(this.read(file)).toContain(from);
    this.write({ [file]: this.read(file).replace(from, to) });
  }

  /** Builds a module by hand. */
  buildModule(name, format = 'cjs') {
    nodeRequire('esbuild').buildSync({
      entryPoints: [this.path(`packages/mod-${name}/src/index.ts`)],
      outfile: this.path(`packages/mod-${name}/dist/index.js`),
      bundle: true,
      packages: 'external',
      platform: 'node',
      format,
    });
  }

  /** Every file of a folder, by name. */
  contents(folder) {
    return Object.fromEntries(
      fs.readdirSync(this.path(folder)).map((file) => [file, this.read(`${folder}/${file}`)]),
    );
  }

  /** Runs the body of an async function in a new process, and yields what it returns, or the error that it throws. */
  evaluate(body, env = {}) {
    const { stdout, stderr } = spawn(process.execPath, ['-e', program(body)], {
      cwd: this.directory,
      env: environment({ ...this.env, ...env }),
    });
    if (!stdout) throw new Error(stderr);
    this.stderr = stderr.replaceAll(this.directory, '<root>');
    return JSON.parse(stdout.replaceAll(this.directory, '<root>'));
  }

  /** Like `evaluate`, for CommonJS, but in this process. The workspace's own modules are loaded anew. */
  async evaluateHere(body, env = {}) {
    const { cache } = nodeRequire;
    for (const file of Object.keys(cache)) if (file.startsWith(this.directory)) delete cache[file];
    const run = compileFunction(`return ${settled(body)}`, ['require', 'process']);
    const require = nodeRequire('node:module').createRequire(this.path('main.js'));
    const { result, stderr } = await within(
      this.directory,
      { NODE_ENV: undefined, ...this.env, ...env },
      () => run(require, nodeRequire('node:process')),
    );
    this.stderr = stderr.replaceAll(this.directory, '<root>');
    return JSON.parse(JSON.stringify(result).replaceAll(this.directory, '<root>'));
  }

  /** Like `evaluate`, but does not wait. The process leads a group of its own. */
  start(body, env = {}) {
    const child = start(process.execPath, ['-e', program(body)], {
      cwd: this.directory,
      env: environment({ ...this.env, ...env }),
      detached: true,
    });
    let printed = '';
    child.stdout.on('data', (text) => (printed += text));
    child.stderr.resume();
    const result = new Promise((resolve) => child.on('close', () => resolve(printed && JSON.parse(printed))));
    return { pid: child.pid, result };
  }
}

const settled = (body) => `(async () => { ${body} })().catch(({ kind, message }) => ({ kind, message }))`;
const program = (body) => `${settled(body)}.then((result) => console.log(JSON.stringify(result)))`;
