import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import Module from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { format } from 'node:util';
import { compileFunction } from 'node:vm';
import { rounds } from './rounds';

export const root = path.resolve(__dirname, '../..');

const { createRequire } = Object.getPrototypeOf(Module);

/** Node's own `require`: the compiler runs outside Jest's sandbox, as it does for users, and keeps one checker. */
export const nodeRequire = createRequire(path.join(root, 'package.json'));
const babel = nodeRequire('@babel/core');

const OTHER_ENTRIES = rounds([], ['macros']);

const created = [];
afterAll(() => {
  for (const directory of created) fs.rmSync(directory, { recursive: true, force: true });
});

export function temporaryDirectory() {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-')));
  created.push(directory);
  return directory;
}

/** Runs a program to its end, and returns its status and output. */
export function spawn(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 300_000,
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a program that must succeed, and returns what it printed. */
export function succeed(command, args, options = {}) {
  const { status, stdout, stderr } = spawn(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** A user's project in a temporary folder, with dynkit linked into it. */
export class Project {
  /** `files` maps paths to text, or to objects for JSON. `null` leaves a default file out. */
  constructor(files = {}, { folder = 'app', link = [] } = {}) {
    this.directory = path.join(temporaryDirectory(), folder);
    this.write({
      'package.json': { name: 'app', version: '1.0.0' },
      'tsconfig.json': { compilerOptions: { strict: true, lib: ['esnext'], module: 'preserve' } },
      ...files,
    });
    this.link('dynkit', root);
    for (const name of link) this.link(name, path.join(root, 'node_modules', name));
  }

  path(file) {
    return path.join(this.directory, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      if (content === null) fs.rmSync(this.path(file), { force: true });
      else
        fs.writeFileSync(
          this.path(file),
          typeof content === 'string' ? content : JSON.stringify(content, null, 2),
        );
    }
  }

  link(name, target) {
    const link = this.path(`node_modules/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link, 'junction');
  }

  /**
   * Compiles one file. `entry` is `'plugin'` (dynkit/babel) or `'macros'` (babel-plugin-macros), `options` are
   * dynkit's, `env` those of preset-env, and `text` stands in for the disk. The rest goes to Babel.
   */
  transform(file, { entry = 'plugin', options = {}, env = {}, text, plugins = [], ...rest } = {}) {
    const isDecorated = plugins.some((plugin) => String(plugin).includes('decorators'));
    const dynkit =
      entry === 'plugin'
        ? [[nodeRequire.resolve('dynkit/babel'), options]]
        : [
            [nodeRequire.resolve('babel-plugin-macros'), { dynkit: options }],
            ...(isDecorated
              ? []
              : [[nodeRequire.resolve('@babel/plugin-syntax-decorators'), { version: '2023-11' }]]),
          ];
    return babel.transformSync(text ?? this.read(file), {
      filename: file && this.path(file),
      cwd: this.directory,
      configFile: false,
      babelrc: false,
      plugins: [...dynkit, ...plugins],
      presets: [
        [nodeRequire.resolve('@babel/preset-env'), { targets: { node: 'current' }, ...env }],
        [nodeRequire.resolve('@babel/preset-typescript'), file ? {} : { allExtensions: true }],
      ],
      ...rest,
    });
  }

  /** Compiles one file through each entry. They must agree. */
  compile(file, settings = {}) {
    const { code } = this.transform(file, settings);
    for (const entry of OTHER_ENTRIES) expect(this.transform(file, { ...settings, entry }).code).toBe(code);
    return code;
  }

  /** Compiles every source file outside `node_modules` into `out/`. */
  build(settings = {}) {
    const visit = (folder) => {
      for (const entry of fs.readdirSync(this.path(folder), { withFileTypes: true })) {
        const file = path.join(folder, entry.name);
        if (entry.isDirectory() && !['node_modules', 'out'].includes(entry.name)) visit(file);
        else if (entry.isFile() && /(?<!\.d)\.([jt]sx?|[cm]ts)$/.test(file)) {
          const output = file.replace(/\.([cm]?)[jt]sx?$/, '.$1js');
          this.write({ [path.join('out', output)]: this.compile(file, settings) });
        }
      }
    };
    visit('.');
    return this;
  }

  /** Runs Node in the project, and returns what it printed. */
  node(...args) {
    return succeed(process.execPath, args, { cwd: this.directory });
  }

  /** Runs CommonJS in this process, and returns what it logged. It suits code that leaves no global state behind. */
  evaluate(code) {
    let printed = '';
    const console = { log: (...values) => void (printed += `${format(...values)}\n`) };
    compileFunction(code, ['require', 'exports', 'console'])(
      createRequire(this.path('main.js')),
      {},
      console,
    );
    return printed;
  }

  /** Builds, runs `out/main.js`, and parses what it printed as JSON. */
  run(settings = {}) {
    return JSON.parse(this.build(settings).node('out/main.js'));
  }

  /** The warnings about one file, as `error` gives them, or `''`. The file must build. */
  warnings(file = 'main.ts') {
    this.transform(file, { options: { warnings: 'off' } });
    const settings = { options: { warnings: 'error' } };
    try {
      this.transform(file, settings);
      return '';
    } catch {
      return this.error(file, settings);
    }
  }

  /** The build error of one file, the same through each entry, with paths relative to the project. */
  error(file = 'main.ts', settings = {}) {
    const [message, ...others] = ['plugin', ...OTHER_ENTRIES].map((entry) => {
      try {
        this.transform(file, { ...settings, entry });
      } catch (error) {
        if (error.name !== 'MacroError') throw error;
        return error.message
          .replace(`${this.path(file)}: `, '')
          .replaceAll(`${path.relative('.', this.directory)}/`, '');
      }
      throw new Error(`${file} compiled, but should not have`);
    });
    for (const other of others) expect(other).toBe(message);
    return message;
  }
}

/** The build error of a project whose `main.ts` is `source`. Leading indentation is dropped, to keep frames short. */
export function buildError(source, files = {}, settings = {}) {
  const dedent = (text) => (typeof text === 'string' ? text.replace(/^[ \t]+/gm, '').trim() : text);
  const all = Object.entries({ 'main.ts': source, ...files }).map(([file, text]) => [file, dedent(text)]);
  return new Project(Object.fromEntries(all)).error('main.ts', settings);
}
