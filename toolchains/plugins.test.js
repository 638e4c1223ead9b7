// Plugins where the tool, and not dynkit, decides which file runs and what the engine has.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { nodeForBabel8 } = require('./support/programs');
const { Project } = require('./support/project');
const { DYNKIT, REGISTER, TSX } = require('./support/tools');

const HOOKS = `import { dyn_inventory } from 'dynkit/macro';
  export const Tools = dyn_inventory<{ run(): string }, { name: string }>({ key: 'name', hooks: true });`;

function projectOf(context, files, settings) {
  const project = new Project(context, 'app', settings);
  project.remove('src');
  for (const [file, text] of Object.entries(files)) project.write(file, text);
  return project;
}

for (const [name, executable] of Object.entries({ 'this Node': undefined, 'Node 24': nodeForBabel8 })) {
  void test(`loadPlugins runs the file that \`import\` does, once, on ${name}`, async (context) => {
    const exports = { 'module-sync': './sync.mjs', import: './import.mjs', default: './default.cjs' };
    const files = Object.values(exports).map((file) => [
      `node_modules/dual/${file}`,
      `console.log('${file}');`,
    ]);
    const project = projectOf(
      context,
      {
        ...Object.fromEntries(files),
        'node_modules/dual/package.json': JSON.stringify({ name: 'dual', exports }),
        'main.mjs': `import { loadPlugins } from 'dynkit/node';
          await loadPlugins({ modules: ['dual'] });
          await import('dual');
          console.log('done');`,
      },
      { executable },
    );
    for (const flags of [[], [...TSX, ...REGISTER]])
      assert.equal(await project.node(...flags, 'main.mjs'), './sync.mjs\ndone\n');
  });
}

void test('an ES module discovers lazy CommonJS plugins whose imports have no extension', async (context) => {
  const project = projectOf(context, {
    'src/hooks.ts': HOOKS,
    'src/plugins/a.ts': `import { register_plugin } from 'dynkit/macro';
      import { Tools } from '../hooks';
      register_plugin(Tools, { name: 'a' }, () => ({ run: () => 'a ran' }));`,
    'src/main.mts': `import { discover_plugins } from 'dynkit/macro';
      import { Tools } from './hooks.js';
      discover_plugins('./plugins/*.ts', { lazy: true });
      console.log((await Tools.start()).all.run().join());`,
  });
  await project.node(DYNKIT, 'build', '--project', 'tsconfig.build.json');
  assert.equal(await project.node('out/main.mjs'), 'a ran\n');
  assert.equal(await project.node(...TSX, ...REGISTER, 'src/main.mts'), 'a ran\n');
});

void test('a bundle that defines Symbol.dispose after its imports disposes plugins and trait objects', async (context) => {
  const project = projectOf(context, {
    'src/hooks.ts': HOOKS,
    'src/main.ts': `import { dyn_trait, register_plugin } from 'dynkit/macro';
      import { Tools } from './hooks';
      console.log(typeof Symbol.dispose);
      (Symbol as { dispose: symbol }).dispose ??= Symbol();
      const closing = (name: string) => ({ run: () => name, [Symbol.dispose]: () => console.log(name) });
      register_plugin(Tools, { name: 'a' }, () => closing('plugin'));
      Tools.collect()[Symbol.dispose]();
      new (dyn_trait<{ run(): string }>())(closing('trait'))[Symbol.dispose]();`,
    // Node 20 adds the symbol to its own context only, and later versions leave it out under this flag.
    'run.js': `require('node:vm').runInNewContext(require('node:fs').readFileSync('out/main.js', 'utf8'), { console });`,
  });
  await project.node('tools/esbuild.js');
  const flags = 'DisposableStack' in globalThis ? ['--no-js-explicit-resource-management'] : [];
  assert.equal(await project.node(...flags, 'run.js'), 'undefined\nplugin\ntrait\n');
});
