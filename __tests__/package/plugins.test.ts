// A tool is built and packed; then an end user installs it, with plugins that were written without Babel.
import fs from 'node:fs';
import path from 'node:path';
import { Project, root, succeed, temporaryDirectory } from '../support/project';

const tarballs = temporaryDirectory();
const pack = (cwd) => {
  const output = succeed('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', tarballs], {
    cwd,
  });
  return `file:${path.join(tarballs, output.trim().split('\n').at(-1))}`;
};

function packed(manifest, files) {
  const project = new Project({ 'package.json': { version: '1.0.0', ...manifest }, ...files });
  if (files['index.ts']) project.build();
  return [manifest.name, pack(project.directory)];
}

const tool = `import { dyn_inventory } from 'dynkit/macro';
  import { loadPlugins } from 'dynkit/node';
  export const Plugins = dyn_inventory<{ transform?(text: string): string }, { name: string }>({ key: 'name', hooks: true });
  export async function main() {
    const { loaded, failed } = await loadPlugins({ packages: ['mytool-plugin-*', '@*/mytool-plugin-*'] });
    const host = await Plugins.start({ onFailure: 'skip', config: { common: { mark: '!' } } });
    return {
      loaded,
      failed: failed.map(({ name }) => name),
      text: host.waterfall.transform('x'),
      failures: host.failures.map(({ error }) => error.message),
    };
  }`;

let dependencies;
beforeAll(() => {
  const peerDependencies = { mytool: '^1.0.0' };
  const dynkit = pack(root);
  dependencies = Object.fromEntries([
    packed({ name: 'mytool', main: 'out/index.js', dependencies: { dynkit } }, { 'index.ts': tool }),
    packed(
      { name: 'mytool-plugin-common', peerDependencies, dependencies: { zod: '^4' } },
      {
        'index.js': `const { z } = require('zod');
          require('mytool').Plugins.register({ name: 'common' }, ({ mark }) => ({ transform: (text) => text + mark }), {
            config: z.object({ mark: z.string() }),
            after: ['module'],
          });`,
      },
    ),
    packed(
      { name: 'mytool-plugin-module', type: 'module', exports: { import: './main.js' }, peerDependencies },
      {
        'main.js': `import { Plugins } from 'mytool';
          Plugins.register({ name: 'module' }, async () => ({ transform: (text) => '<' + text + '>' }));`,
      },
    ),
    packed(
      { name: '@acme/mytool-plugin-needy', peerDependencies },
      {
        'index.js':
          "require('mytool').Plugins.register({ name: 'needy' }, Object, { requires: ['broken'] });",
      },
    ),
    packed(
      { name: 'mytool-plugin-broken', peerDependencies },
      {
        'index.js':
          "require('mytool').Plugins.register({ name: 'broken' }, Object); require('not-installed');",
      },
    ),
  ]);
}, 600_000);

test.each([
  ['npm', 'npm', ['--no-audit', '--no-fund']],
  [
    'pnpm',
    path.join(root, 'node_modules/.bin/pnpm'),
    ['--no-frozen-lockfile', '--config.update-notifier=false'],
  ],
])(
  'plugins that %s installed are found and run',
  (_, command, flags) => {
    const cwd = temporaryDirectory();
    fs.writeFileSync(path.join(cwd, 'package.json'), JSON.stringify({ private: true, dependencies }));
    succeed(command, ['install', '--prefer-offline', ...flags], { cwd, timeout: 600_000 });
    const script = "require('mytool').main().then((report) => console.log(JSON.stringify(report)))";
    expect(JSON.parse(succeed(process.execPath, ['-e', script], { cwd }))).toEqual({
      loaded: ['@acme/mytool-plugin-needy', 'mytool-plugin-common', 'mytool-plugin-module'],
      failed: ['mytool-plugin-broken'],
      text: '<x>!',
      failures: [expect.stringContaining('"needy" (@acme/mytool-plugin-needy/index.js:1) requires "broken"')],
    });
  },
  600_000,
);
