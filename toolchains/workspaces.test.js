// dylo under the package managers that the quick tests only imitate. Nothing is fetched: every package is a member.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { bunPath } = require('./support/programs');
const { Project } = require('./support/project');
const { DYNKIT } = require('./support/tools');

const MANAGERS = {
  'Yarn 1': {
    program: () => path.join(__dirname, 'node_modules/yarn/bin/yarn'),
    install: ['install', '--offline', '--non-interactive', '--cache-folder=node_modules/.cache/yarn'],
  },
  Bun: { program: bunPath, install: ['install', '--cache-dir=node_modules/.cache/bun'] },
};

const LOAD = "require('@acme/greeter').load().then((greeter) => console.log(greeter.greet()));";

function layOut(project, version) {
  const writeJson = (file, value) => project.write(file, JSON.stringify(value));
  writeJson('package.json', { name: 'root', private: true, workspaces: ['packages/*'] });
  const dynkit = path.join(project.tools, 'node_modules/dynkit');
  const { name, version: ownVersion, exports } = require(path.join(dynkit, 'package.json'));
  writeJson('packages/dynkit/package.json', { name, version: ownVersion, exports });
  fs.symlinkSync(path.join(dynkit, 'dist'), project.path('packages/dynkit/dist'), 'junction');
  writeJson('packages/mod-greeter/package.json', {
    name: '@acme/mod-greeter',
    version,
    main: 'dist/index.js',
    scripts: { build: 'node build.js' },
  });
  project.write(
    'packages/mod-greeter/build.js',
    `require('esbuild').buildSync({ entryPoints: ['src/index.ts'], outdir: 'dist', format: 'cjs' });
     require('node:fs').writeFileSync('dist/builder.txt', process.env.npm_config_user_agent);`,
  );
  project.write(
    'packages/mod-greeter/src/index.ts',
    "/** @dylo */ export class ModImpl { greet(): string { return 'hello'; } }",
  );
}

for (const [name, { program, install }] of Object.entries(MANAGERS)) {
  void test(`${name} links dylo's consumer to a prerelease of its module, and builds that on load`, async (context) => {
    const PATH = path.dirname(program()) + path.delimiter + process.env.PATH;
    const project = new Project(context, 'app', { env: { PATH, npm_config_user_agent: undefined } });
    for (const entry of fs.readdirSync(project.directory)) project.remove(entry);
    layOut(project, '1.0.0-beta.1');
    const installAll = async () => {
      project.executable = program();
      await project.node(...install);
      project.executable = process.execPath;
    };

    await installAll();
    await project.node(DYNKIT, 'dylo', 'gen', '--workspace');
    const { version } = JSON.parse(project.read('packages/greeter/package.json'));
    const range = name === 'Bun' ? 'workspace:*' : version;
    project.write(
      'packages/app/package.json',
      JSON.stringify({ name: 'app', version: '1.0.0', dependencies: { '@acme/greeter': range } }),
    );
    project.write('packages/app/main.js', LOAD);
    await installAll();
    assert.equal(await project.node('packages/app/main.js'), 'hello\n');
    const [builder] = project.read('packages/mod-greeter/dist/builder.txt').split('/');
    assert.equal(builder, path.basename(program(), '.exe'));
  });
}
