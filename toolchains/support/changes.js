// What happens to fixtures/app, in order, and the report that its program must then print.
const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const { addressOf, openPage } = require('./browser');
const { reportIn, until } = require('./project');

/** Watchers take a moment to arm after a build, and none says when it has. */
const ARMING_MS = 1000;
const SAVE_AGAIN_MS = 10_000;

const FIRST = { note: 'first', methods: ['greet'], plugins: ['hello'] };
const UNRELATED = { ...FIRST, note: 'second' };

const editUnrelated = (project) => project.edit('src/unrelated.ts', 'first', 'second');

const CHANGES = [
  {
    name: 'an edited interface',
    make: (project) =>
      project.edit('src/types/greeter.ts', 'greet(): string;', 'greet(): string; wave?(): void;'),
    report: { ...UNRELATED, methods: ['greet', 'wave'] },
  },
  {
    name: 'a new plugin',
    make: (project) =>
      project.write(
        'src/plugins/more/hi.ts',
        project.read('src/plugins/hello.ts').replace('../', '../../').replaceAll('hello', 'hi'),
      ),
    report: { ...UNRELATED, methods: ['greet', 'wave'], plugins: ['hello', 'hi'] },
  },
  {
    name: 'a removed plugin',
    make: (project) => project.remove('src/plugins/hello.ts'),
    report: { ...UNRELATED, methods: ['greet', 'wave'], plugins: ['hi'] },
  },
  {
    name: 'a new augmentation',
    make: (project) =>
      project.write(
        'src/bow.ts',
        "export {};\ndeclare module './types/greeter' { interface Greeter { bow?(): void } }",
      ),
    report: { ...UNRELATED, methods: ['greet', 'wave', 'bow'], plugins: ['hi'] },
  },
];

/** The fixture's macros have `debug: true`. */
const countExpansions = (output) => output.match(/^\/\/ (dynamic_proxy|discover_plugins) at /gm)?.length ?? 0;

/**
 * A change to a type concerns only methods.ts, and a change to the plugins only report.ts, so one build can judge one
 * of each. That does not hold for a watcher, which either would wake, or for a guard, which stops at the first.
 */
const PAIRED_CHANGES = [CHANGES.slice(0, 2), CHANGES.slice(2)].map((pair) => ({
  make: (project) => pair.forEach(({ make }) => make(project)),
  report: pair.at(-1).report,
}));

/** Runs the tool afresh after each change, with its cache in place. Returns the outcome of each run. */
async function withWarmCache(project, { args, program, writesTypes }, expected) {
  const run = async () => {
    const { status, output } = await project.start(...args).finished;
    const report = status === 0 && reportIn(program ? await project.node(program) : output);
    return { output, report };
  };
  const cold = await run();
  if (!cold.report && /will not expand a macro again[^]*'dynkit\/\w+'/.test(cold.output))
    return { outcomes: ['refused, and names the fix'], expandsUnrelated: false };
  assert.deepEqual(cold.report, FIRST, cold.output);
  assert.ok(countExpansions(cold.output) >= 2, cold.output);
  // The first build adds global types of the tool's own, which is a change like any other.
  if (writesTypes) await run();
  editUnrelated(project);
  const warm = await run();
  assert.deepEqual(warm.report, UNRELATED, warm.output);
  const expandsUnrelated = countExpansions(warm.output) > 0;
  const outcomes = [];
  for (const { make, report } of expected === 'fresh' ? PAIRED_CHANGES : CHANGES) {
    make(project);
    const result = await run();
    const isRefused = !result.report && /served a stale expansion of src\/\w+\.ts/.test(result.output);
    const isFresh = isDeepStrictEqual(result.report, report);
    outcomes.push(isFresh ? 'fresh' : isRefused ? 'fails, and names the fix' : 'stale');
    if (isFresh) continue;
    project.remove('node_modules/.cache');
    assert.deepEqual((await run()).report, report, result.output);
  }
  return { outcomes, expandsUnrelated };
}

/** A macro fails, and the fix is made in another file. */
async function recovers(project, watcher, see, printed) {
  const barrel = project.read('src/types/index.ts');
  const [reExport] = barrel.split('\n');
  const printedBefore = watcher.output.length;
  project.edit('src/types/index.ts', reExport, '');
  await until(
    // A server may build only when it is asked.
    async () =>
      (await printed()) && /(dynamic_proxy|dyn_inventory): /.test(watcher.output.slice(printedBefore)),
    () => watcher.output,
  );
  await sleep(ARMING_MS);
  project.write(
    'src/types/index.ts',
    barrel.replace(reExport, 'export interface Greeter { greet(): string }'),
  );
  await see({ ...CHANGES.at(-1).report, methods: ['greet'] }, 'the fix');
}

/** Makes each change under one running watcher, and fails unless the new behaviour appears. */
async function inWatchMode(context, project, { watch, program, browser, request }) {
  const watcher = project.start(...watch);
  const printer = browser ? await openPage(context, watcher) : watcher;
  const printed = async () => {
    if (request) return { output: await request(await addressOf(watcher), project).catch(String) };
    return program && !browser ? project.start(program).finished : printer;
  };
  let last;
  const see = async (report, name) => {
    await until(
      async () => isDeepStrictEqual(reportIn((last = (await printed()).output)), report),
      () => `The watcher missed ${name}.\n${watcher.output}\nThe program printed:\n${last}`,
    );
  };
  await see(FIRST, 'the first build');
  await sleep(ARMING_MS);
  const before = countExpansions(watcher.output);
  assert.ok(before >= 2, watcher.output);
  editUnrelated(project);
  // To see this edit is the tool's own job, and on a slow machine it may still be scanning. No later edit is repeated.
  const saving = setInterval(
    () => project.write('src/unrelated.ts', project.read('src/unrelated.ts')),
    SAVE_AGAIN_MS,
  );
  await see(UNRELATED, 'an unrelated edit').finally(() => clearInterval(saving));
  await sleep(ARMING_MS);
  const expandsUnrelated = countExpansions(watcher.output) > before;
  for (const { name, make, report } of CHANGES) {
    make(project);
    await see(report, name);
    await sleep(ARMING_MS);
  }
  await recovers(project, watcher, see, printed);
  return { expandsUnrelated };
}

module.exports = { ARMING_MS, FIRST, inWatchMode, withWarmCache };
