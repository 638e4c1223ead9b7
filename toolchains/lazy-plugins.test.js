// Lazy discovery with real tools: a plugin's code loads only when it is made, and its metadata is fresh in a warm build.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { Project, reportIn } = require('./support/project');
const { BABEL, tools } = require('./support/tools');

const plugin = (name, meta) => `import { register_plugin } from 'dynkit/macro';
  import { ran, Tools } from '../tools';
  import { SHARED } from '../names';
  ran.push('code of ${name}');
  register_plugin(Tools, ${meta}, () => ({ run: () => '${name} ran' }));`;

const sources = {
  'src/tools.ts': `import { dyn_inventory } from 'dynkit/macro';
    export const ran: string[] = [];
    export const Tools = dyn_inventory<{ run(): string }, { name: string; note: string }>({ key: 'name', hooks: true });`,
  'src/names.ts': "export const SHARED = 'shared';",
  'src/plugins/a.ts': plugin('a', "{ name: 'a', note: 'first' }"),
  'src/plugins/b.ts': plugin('b', "{ name: 'b', note: SHARED }"),
  'src/report.ts': `import { discover_plugins } from 'dynkit/macro';
    import { ran, Tools } from './tools';
    discover_plugins('./plugins/*.ts', { lazy: true });
    export async function report() {
      const notes = Tools.entries().map(({ meta }) => meta.note);
      const listed = [...ran];
      const results = (await Tools.start({ only: ['a'] })).all.run();
      console.log('report', JSON.stringify({ notes, listed, results, ran }));
    }`,
  'src/main.ts': "import { report } from './report';\nvoid report();",
  'report.test.js': "test('report', () => require('./src/report').report());",
};

function testLazy(name, version, { args, program, env } = tools[name]) {
  void test(`lazy plugins, Babel ${version}: ${name}`, async (context) => {
    const project = new Project(context, 'app', { babel: version, env });
    project.remove('src');
    for (const [file, text] of Object.entries(sources)) project.write(file, text);
    // In Node, webpack has to load its chunks from the disk.
    project.edit('tools/webpack.js', 'devtool:', "target: 'node', devtool:");
    const expectNotes = async (...notes) => {
      const output = await project.node(...args);
      const report = reportIn(program ? await project.node(program) : output);
      assert.deepEqual(report, { notes, listed: [], results: ['a ran'], ran: ['code of a'] });
    };

    await expectNotes('first', 'shared');
    if (program) {
      const files = fs
        .readdirSync(project.path('out'), { recursive: true, encoding: 'utf8' })
        .filter((file) => /\.c?js$/.test(file));
      const holders = ['a', 'b'].flatMap((one) =>
        files.filter((file) => project.read(`out/${file}`).includes(`code of ${one}`)),
      );
      assert.equal(new Set([...holders, 'main.js']).size, 3);
    }
    project.edit('src/plugins/a.ts', 'first', 'edited');
    await expectNotes('edited', 'shared');
    project.edit('src/names.ts', "'shared'", "'renamed'");
    await expectNotes('edited', 'renamed');
    project.write('src/plugins/c.ts', plugin('c', "{ name: 'c', note: 'new' }"));
    await expectNotes('edited', 'renamed', 'new');
  });
}

for (const version of [7, 8]) testLazy('`@babel/cli`', version, { args: BABEL, program: 'out/main.js' });
testLazy('`dynkit/jest`', 7);
testLazy('`dynkit/vite`, build', 7);
testLazy('`dynkit/webpack`', 7);
testLazy('babel-loader with `dynkit/babel`', 7);
