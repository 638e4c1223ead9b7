import fs from 'node:fs';
import vm from 'node:vm';
import { nodeRequire, Project, root } from '../../support/project';

const MACROS = "import { compatibility_check, process_local, thread_local } from 'dynkit/macro';\n";

/** What scripts use to report a failure as data. */
const PRELUDE = `
  const attempt = (run) => { try { return run() ?? 'ok'; } catch (error) { return error.kind ?? error.message; } };
  const caught = (run) => { try { run(); } catch (error) { return { ...error, name: error.name, message: error.message }; } };
`;
const THREADS = `${PRELUDE}
  const threads = require('node:worker_threads');
  const inWorker = (run) => new Promise((resolve, reject) =>
    new threads.Worker(require.resolve('./worker.js'), { workerData: String(run) }).on('message', resolve).on('error', reject));
`;

/** An installation of dynkit that has only its globals, in one file, which is quick to copy and to load. */
const DYNKIT = {
  'package.json': { name: 'dynkit', exports: { '.': './index.js', './internal/*': './index.js' } },
  'index.js': nodeRequire('esbuild').buildSync({
    stdin: {
      contents:
        "export * from './globals/internal.js'; export { GlobalError, shareProcessLocals } from './index.js';",
      resolveDir: `${root}/dist/esm`,
    },
    bundle: true,
    platform: 'node',
    write: false,
  }).outputFiles[0].text,
};

/** An application in which packages are really installed more than once. */
export class App extends Project {
  constructor() {
    super({
      'worker.js': `${THREADS}
        Promise.resolve(eval(threads.workerData)()).then((result) => threads.parentPort.postMessage(result));`,
    });
    fs.unlinkSync(this.path('node_modules/dynkit'));
    this.#installDynkit('.');
  }

  #installDynkit(home) {
    for (const [file, content] of Object.entries(DYNKIT))
      this.write({ [`${home}/node_modules/dynkit/${file}`]: content });
  }

  /**
   * Compiles a package into `node_modules/<folder>`, with its own copy of dynkit unless `hoisted`.
   * `source` is its `index.ts`, or its files by name.
   */
  install(folder, source, { name = 'lib', version = '1.0.0', hoisted = false, ...options } = {}) {
    const home = `node_modules/${folder}`;
    this.write({ [`${home}/package.json`]: { name, version } });
    const files = typeof source === 'string' ? { 'index.ts': source } : source;
    for (const [file, text] of Object.entries(files)) {
      const env = { modules: file.endsWith('.mts') ? false : 'commonjs' };
      const { code } = this.transform(`${home}/${file}`, { text: MACROS + text, options, env });
      this.write({ [`${home}/${file.replace(/ts$/, 'js')}`]: code });
    }
    if (!hoisted) this.#installDynkit(home);
    return this;
  }

  /** Installs `source` as `a` at 1.0.0 and `b` at 2.0.0. In each, `COPY` is its folder's name. */
  twice(source, a = {}, b = {}) {
    const named = (copy) => `const COPY: string = '${copy}';\n${source}`;
    return this.install('a', named('a'), a).install('b', named('b'), { version: '2.0.0', ...b });
  }

  /** Runs the body of a function in a new realm, which has one thread and its own modules, and returns its result. */
  evaluate(body) {
    const realm = vm.createContext({ process: { env: {}, stderr: {} } });
    const modules = new Map();
    const run = (file, code, module = {}) =>
      vm.compileFunction(code, ['require', 'module', 'exports'], { filename: file, parsingContext: realm })(
        (specifier) => load(nodeRequire('node:module').createRequire(file).resolve(specifier)),
        module,
        module.exports,
      );
    const load = (file) => {
      if (file.startsWith('node:')) return nodeRequire(file);
      if (!modules.has(file))
        run(file, fs.readFileSync(file, 'utf8'), modules.set(file, { exports: {} }).get(file));
      return modules.get(file).exports;
    };
    return JSON.parse(JSON.stringify(run(this.path('main.js'), PRELUDE + body)));
  }

  /** Runs the body of an async function in a new process, and returns its result. */
  script(body) {
    this.write({
      'main.js': `${THREADS} (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`,
    });
    return JSON.parse(this.node('main.js'));
  }
}
