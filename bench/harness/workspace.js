const { fork, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const babel = require('@babel/core');
const { devDependencies: peers } = require('../package.json');
const { babelOptions } = require('./babel.js');

const bench = path.join(__dirname, '..');

const TSCONFIG = {
  compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true },
};

/** A user's project in a temporary folder, with dynkit and the peers linked into it. One for each row. */
class Workspace {
  constructor({ smoke }) {
    this.isSmoke = smoke;
    this.directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-bench-')));
    this.link('dynkit', path.join(bench, '..'));
    for (const name of Object.keys(peers)) this.link(name, path.join(bench, 'node_modules', name));
    this.project('.');
  }

  path(...parts) {
    return path.join(this.directory, ...parts);
  }

  link(name, target) {
    fs.mkdirSync(this.path('node_modules'), { recursive: true });
    fs.symlinkSync(target, this.path('node_modules', name), 'junction');
  }

  /** `files` maps paths to text, or to objects for JSON. */
  write(files, folder = '.') {
    for (const [file, content] of Object.entries(files)) {
      const target = this.path(folder, file);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      fs.writeFileSync(target, typeof content === 'string' ? content : JSON.stringify(content));
    }
    return this;
  }

  /** Makes `folder` a package and a TypeScript project of its own. */
  project(folder, files = {}) {
    const manifest = { name: 'app', version: '1.0.0', type: 'module' };
    return this.write({ 'package.json': manifest, 'tsconfig.json': TSCONFIG, ...files }, folder);
  }

  /** Copies in the folders of cases/. */
  copy(...cases) {
    for (const name of cases) fs.cpSync(path.join(bench, 'cases', name), this.directory, { recursive: true });
    return this;
  }

  /** Compiles each TypeScript file in `folder` to JavaScript beside it. */
  compile(folder = '.') {
    for (const file of fs.readdirSync(this.path(folder)).filter((name) => name.endsWith('.ts'))) {
      const { code } = babel.transformFileSync(this.path(folder, file), babelOptions(true));
      this.write({ [file.replace(/ts$/, 'js')]: code }, folder);
    }
    return this;
  }

  #variables(environment) {
    return { ...process.env, BENCH_SMOKE: this.isSmoke ? '1' : '', ...environment };
  }

  /** Starts a script of children/ that answers messages. */
  fork(name, args, environment) {
    return fork(path.join(bench, 'children', `${name}.js`), args, {
      cwd: this.directory,
      env: this.#variables(environment),
    });
  }

  /** Runs Node here, and returns what it printed. */
  node(args, environment) {
    const env = this.#variables(environment);
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.directory,
      env,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
    return stdout;
  }

  /** Runs a script of children/ in a process of its own, and returns its measurement. */
  child(name, args, environment, flags = []) {
    return JSON.parse(
      this.node([...flags, path.join(bench, 'children', `${name}.js`), ...args], environment),
    );
  }

  remove() {
    fs.rmSync(this.directory, { recursive: true, force: true });
  }
}

module.exports = { Workspace };
