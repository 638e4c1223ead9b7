import fs from 'node:fs';
import path from 'node:path';
import { Project, root } from '../../support/project';

const MACROS = "import { compatibility_check, process_local, thread_local } from 'dynkit/macro';\n";

/** What scripts use to report a failure as data. */
const PRELUDE = `
  const attempt = (run) => { try { return run() ?? 'ok'; } catch (error) { return error.kind ?? error.message; } };
  const caught = (run) => { try { run(); } catch (error) { return { ...error, name: error.name, message: error.message }; } };
  const threads = require('node:worker_threads');
  const inWorker = (run) => new Promise((resolve, reject) =>
    new threads.Worker(require.resolve('./worker.js'), { workerData: String(run) }).on('message', resolve).on('error', reject));
`;

/** An application in which packages are really installed more than once. */
export class App extends Project {
  constructor() {
    super({
      'worker.js': `${PRELUDE}
        Promise.resolve(eval(threads.workerData)()).then((result) => threads.parentPort.postMessage(result));`,
    });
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
      const code = this.compile(`${home}/${file}`, { text: MACROS + text, options, env });
      this.write({ [`${home}/${file.replace(/ts$/, 'js')}`]: code });
    }
    for (const part of hoisted ? [] : ['package.json', 'dist/src/runtime', 'dist/esm']) {
      const filter = (file) => !file.endsWith('.d.ts');
      fs.cpSync(path.join(root, part), this.path(`${home}/node_modules/dynkit/${part}`), {
        recursive: true,
        filter,
      });
    }
    return this;
  }

  /** Installs `source` as `a` at 1.0.0 and `b` at 2.0.0. In each, `COPY` is its folder's name. */
  twice(source, a = {}, b = {}) {
    const named = (copy) => `const COPY: string = '${copy}';\n${source}`;
    return this.install('a', named('a'), a).install('b', named('b'), { version: '2.0.0', ...b });
  }

  /** Runs the body of an async function in a new process, and returns its result. */
  script(body) {
    this.write({
      'main.js': `${PRELUDE} (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`,
    });
    return JSON.parse(this.node('main.js'));
  }
}
