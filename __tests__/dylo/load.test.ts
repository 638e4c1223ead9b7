import fs from 'node:fs';
import { BARE_CONFIG, moduleFiles, Workspace } from './workspace';

const SOURCE = '/** @dylo */ export class ModImpl { where() { return "source"; } }';
const output = (where) => `exports.ModImpl = class { where() { return '${where}'; } };`;
const WHERE = "return (await require('a').load()).where()";

let generated;
beforeAll(async () => {
  generated = new Workspace({ ...BARE_CONFIG, ...moduleFiles('a', SOURCE) });
  await generated.gen();
});

/** An application with the consumer in `folder`, and no workspace. */
function application(files, folder = 'node_modules/a') {
  const app = new Workspace({ 'package.json': {}, ...files });
  fs.cpSync(generated.path('packages/a'), app.path(folder), { recursive: true });
  if (folder !== 'node_modules/a') app.link('a', app.path(folder));
  return app;
}

function implementation(folder, code, manifest = {}) {
  return {
    [`${folder}/package.json`]: { ...generated.json('packages/mod-a/package.json'), ...manifest },
    [`${folder}/dist/index.js`]: code,
  };
}

const installed = (code, manifest) => application(implementation('node_modules/mod-a', code, manifest));

test('looks in DYLO_MOD_DIR, then by package resolution, then beside the consumer', async () => {
  const places = ['mods', 'node_modules', 'libs'];
  const app = application(
    Object.assign({}, ...places.map((place) => implementation(`${place}/mod-a`, output(place)))),
    'libs/a',
  );
  const env = { DYLO_MOD_DIR: app.path('mods'), DYLO_DEBUG: '1' };
  for (const place of places) {
    expect(await app.evaluateHere(WHERE, env)).toBe(place);
    expect(app.stderr).toMatch(new RegExp(`^dylo mod-a \\+[\\d.]+ ms: found at <root>/${place}/mod-a`, 'm'));
    fs.rmSync(app.path(`${place}/mod-a`), { recursive: true });
  }
  const { kind, message } = await app.evaluateHere(WHERE, { DYLO_MOD_DIR: app.path('mods') });
  expect(kind).toBe('NotFound');
  expect(message).toMatch(
    /<root>\/mods\/mod-a \(DYLO_MOD_DIR\)[^]*<root>\/node_modules\/mod-a \(package resolution\)[^]*<root>\/libs\/mod-a \(beside the consumer\)$/,
  );
  expect(app.stderr).toBe('');
});

test('refuses bad settings, and can be tried again', () => {
  expect(
    installed(output('here')).evaluate(`
      const { load, loadSync } = require('a');
      const { DynkitError } = require('dynkit');
      const seen = [];
      for (const [name, value] of [['DYLO_MOD_DIR', 'mods'], ['DYLO_BUILD', 'yes']]) {
        process.env[name] = value;
        await load().catch((error) => seen.push(error instanceof DynkitError && error.kind, error.message));
        delete process.env[name];
      }
      return [...seen, (await load()).where(), loadSync().where()];`),
  ).toEqual([
    'InvalidSetting',
    'DYLO_MOD_DIR must be an absolute path, but is "mods". Did you mean <root>/mods?',
    'InvalidSetting',
    'DYLO_BUILD must be 0, 1 or verbose, but is "yes".',
    'here',
    'here',
  ]);
});

test('an installed module is loaded without the build machinery or the compiler', () => {
  const files = installed(output('here')).evaluate(
    "await require('a').load(); return Object.keys(require.cache)",
  );
  expect(files).toContain('<root>/node_modules/mod-a/dist/index.js');
  expect(
    files.filter((file) =>
      /dylo\/(build|generate)\/|src\/checker\/|node_modules\/(typescript|@babel)/.test(file),
    ),
  ).toEqual([]);
});

test('loads an ES module either way, as one instance', () => {
  const app = installed(SOURCE, { type: 'module', exports: { import: './dist/index.js' }, main: undefined });
  expect(
    app.evaluate("const a = require('a'); const first = a.load(); return a.loadSync() === await first"),
  ).toBe(true);
  expect(app.evaluate("const a = require('a'); return await a.load() === a.loadSync()")).toBe(true);
});

test('loadSync refuses top-level await, which load then takes', () => {
  expect(
    installed(`await 0; ${SOURCE}`, { type: 'module' }).evaluate(`
      const { load, loadSync } = require('a');
      try { loadSync(); } catch ({ kind, message }) { return [kind, message, await load() === loadSync()]; }`),
  ).toEqual([
    'TopLevelAwait',
    'mod-a uses top-level await, so loadSync() cannot load it. Use `await load()`.',
    true,
  ]);
});

test('a module that threw is not run again, but one that lacked a dependency is', () => {
  const twice = `
    const { load } = require('a');
    const first = await load().catch((error) => [error.kind, error.cause.code ?? error.cause.message]);
    require('fs').writeFileSync('node_modules/late.js', '');
    return [first, await load().then((mod) => mod.where(), (error) => error.message), globalThis.runs];`;
  expect(
    installed("globalThis.runs = (globalThis.runs ?? 0) + 1; throw new Error('no');").evaluate(twice),
  ).toEqual([['LoadFailed', 'no'], 'mod-a failed while loading: Error: no', 1]);
  expect(installed(`require('late'); ${output('here')}`).evaluate(twice)).toEqual([
    ['LoadFailed', 'MODULE_NOT_FOUND'],
    'here',
    null,
  ]);
});

test('an ES module that lacked a dependency can be loaded once that is there', () => {
  expect(
    installed(`import './late.js'; ${SOURCE}`, { type: 'module' }).evaluate(`
      const { load } = require('a');
      const first = await load().catch((error) => error.cause.code);
      require('fs').writeFileSync('node_modules/mod-a/dist/late.js', '');
      return [first, (await load()).where()];`),
  ).toEqual(['ERR_MODULE_NOT_FOUND', 'source']);
});

test.each(['module', 'commonjs'])('an entry in TypeScript that Node cannot run is explained (%s)', (type) => {
  const app = installed('', { type, main: 'index.ts' });
  app.write({ 'node_modules/mod-a/index.ts': `enum A {} ${SOURCE}` });
  expect(app.evaluate(WHERE)).toEqual({
    kind: 'LoadFailed',
    message: expect.stringContaining(
      'Its entry is TypeScript that this Node cannot run. Give it a "build" script',
    ),
  });
});

test('a constructor that loads its own module is refused, and does not recurse', async () => {
  const app = installed("exports.ModImpl = class { self = require('a').loadSync(); where() {} };");
  expect(await app.evaluateHere(WHERE)).toMatchSnapshot();
});

test.each([
  ['another fingerprint, before it runs', 'process.exit(3)', { dylo: { fingerprint: '1-0' } }],
  ['no ModImpl', '', {}],
  ['a missing method', 'exports.ModImpl = class {};', { dylo: undefined }],
  ['no output', '', { main: 'gone.js', scripts: { build: 'exit 1' } }],
])('refuses an implementation with %s', (_name, code, manifest) => {
  expect(installed(code, manifest).evaluate(WHERE)).toMatchSnapshot();
});

test('a broken package.json is a DyloError too', async () => {
  expect(await application({ 'node_modules/mod-a/package.json': '{' }).evaluateHere(WHERE)).toEqual({
    kind: 'LoadFailed',
    message: expect.stringContaining(
      'mod-a could not be read: node_modules/mod-a/package.json is not valid JSON',
    ),
  });
});

test('loads under Jest', async () => {
  const app = installed(output('here'));
  expect((await require(app.path('node_modules/a')).load()).where()).toBe('here');
});
