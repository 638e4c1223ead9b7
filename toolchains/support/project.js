const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { nodeForBabel8 } = require('./programs');

const PATIENCE_MS = 120_000;
const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };

/** Waits until `condition` gives something truthy. `explain` adds to the error if it never does. */
async function until(condition, explain) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    const started = Date.now();
    const value = await condition();
    if (value) return value;
    // A condition that starts a program must leave the processor to the tool that it waits for.
    await sleep(Math.min(50 + 4 * (Date.now() - started), 500));
  }
  throw new Error(`Gave up waiting. ${explain()}`);
}

/** A copy of a fixture, in a folder whose parent has dynkit and the tools installed. */
class Project {
  #running = [];

  constructor(context, fixture, { babel = 7, env = {}, executable, prepare } = {}) {
    this.tools = path.join(process.env.TOOLCHAINS_WORKSPACE, String(babel));
    this.directory = fs.mkdtempSync(path.join(this.tools, `${fixture} é-`));
    this.executable = executable?.() ?? (babel === 8 ? nodeForBabel8() : process.execPath);
    this.env = {
      ...process.env,
      NODE_TEST_CONTEXT: undefined,
      CI: undefined,
      NO_COLOR: '1',
      // From version 22, Node then compiles each tool's code once for the whole suite.
      NODE_COMPILE_CACHE: path.join(process.env.TOOLCHAINS_WORKSPACE, 'compile-cache'),
      ...NO_TELEMETRY,
      ...env,
    };
    this.add(fixture);
    // Every tool keeps its cache here.
    fs.mkdirSync(this.path('node_modules'));
    context.after(() => Promise.all(this.#running.map((running) => running.stop())));
    prepare?.(this);
  }

  /** Copies a fixture over what is there. */
  add(fixture, folder = '.') {
    fs.cpSync(path.join(__dirname, '../fixtures', fixture), this.path(folder), { recursive: true });
  }

  path(file) {
    return path.join(this.directory, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
  }

  edit(file, from, to) {
    if (!this.read(file).includes(from)) throw new Error(`${file} does not hold ${from}`);
    this.write(file, this.read(file).replace(from, to));
  }

  remove(file) {
    fs.rmSync(this.path(file), { recursive: true, force: true });
  }

  /** Starts Node, or the project's other executable. `output` grows with what it prints. */
  start(...args) {
    const child = spawn(this.executable, args, { cwd: this.directory, env: this.env });
    const closed = new Promise((resolve) => child.on('close', resolve));
    const running = {
      output: '',
      finished: closed.then((status) => ({ status, output: running.output })),
      stop: () => (child.kill(), closed),
    };
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (running.output += text));
    }
    this.#running.push(running);
    return running;
  }

  /** Runs Node, which must succeed, and returns what it printed. */
  async node(...args) {
    const { status, output } = await this.start(...args).finished;
    if (status !== 0) throw new Error(`node ${args.join(' ')} exited with ${status}:\n${output}`);
    return output;
  }
}

/** The last report that a fixture printed. */
function reportIn(output) {
  const line = [...output.matchAll(/report (\{.*\})$/gm)].at(-1)?.[1];
  return line && JSON.parse(line);
}

module.exports = { PATIENCE_MS, Project, reportIn, until };
