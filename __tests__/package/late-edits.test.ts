import { Project } from '../support/project';

const main = (extra) => `
  import { type_of } from 'dynkit/macro';
  import type { Mode } from './mode';
  export const { text } = type_of<[\`-\${Mode}\`, '${extra}']>();`;

/** Edits a file just after the plugin has first answered, and prints what each build gave. */
const watch = (file, text) => `
  const plugin = require('dynkit/esbuild')();
  let isEdited = false;
  function editAfter(result) {
    if (!isEdited) require('node:fs').writeFileSync(${JSON.stringify(file)}, ${JSON.stringify(text)});
    isEdited = true;
    return result;
  }
  function setup(build) {
    const onLoad = (filter, load) => build.onLoad(filter, async (args) => editAfter(await load(args)));
    plugin.setup({ ...build, onLoad });
    build.onEnd(({ outputFiles: [{ text }] }) => {
      console.log(text.includes('edited') ? 'fresh' : 'stale');
      if (text.includes('edited')) process.exit();
    });
  }
  setTimeout(() => process.exit(), 30_000);
  require('esbuild')
    .context({ entryPoints: ['main.ts'], bundle: true, write: false, plugins: [{ name: 'late', setup }] })
    .then((context) => context.watch());`;

test.each([
  ['main.ts', main('edited')],
  ['mode.ts', "export type Mode = 'edited';"],
])('esbuild rebuilds for an edit to %s that came before it noted the file', (file, text) => {
  const files = { 'main.ts': main('first'), 'mode.ts': "export type Mode = 'first';" };
  const project = new Project({ ...files, 'watch.js': watch(file, text) }, { link: ['esbuild'] });
  expect(project.node('watch.js')).toBe('stale\nfresh\n');
});
