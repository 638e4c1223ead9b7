import { nodeRequire, Project } from '../support/project';

const { memberRange, readWorkspace } = nodeRequire('./dist/src/dylo/workspace/workspace.js');

function workspaceOf(manifest, files = {}) {
  const project = new Project({
    'package.json': { name: 'root', workspaces: ['packages/*'], ...manifest },
    'packages/a/package.json': { name: 'a', version: '1.0.0+build-1' },
    'packages/b/package.json': { name: 'b', version: '2.0.0-beta.1' },
    ...files,
  });
  return readWorkspace(project.directory);
}

const namesIn = ({ members }) => members.map(({ name }) => name);

test.each([
  [['packages/*', '!packages/b'], ['a']],
  [
    ['packages/*', '!packages/b', 'packages/b'],
    ['a', 'b'],
  ],
  [['!packages/*', './packages/b/'], ['b']],
  [['!packages/b', 'packages/*'], ['a']],
  [
    ['!!/packages/a', 'packages\\b'],
    ['a', 'b'],
  ],
])('npm reads the list %j as %j', async (workspaces, names) => {
  expect(namesIn(await workspaceOf({ workspaces }))).toEqual(names);
});

test('for pnpm an exclusion always wins', async () => {
  const files = { 'pnpm-workspace.yaml': "packages: ['packages/*', '!packages/b', 'packages/b']" };
  expect(namesIn(await workspaceOf({}, files))).toEqual(['a']);
});

test.each([
  [{}, {}, 'npm', '*', '*'],
  [{}, { 'yarn.lock': '' }, 'yarn', '*', '>=2.0.0-beta.1'],
  [{ packageManager: 'yarn@1.22.22' }, {}, 'yarn', '*', '>=2.0.0-beta.1'],
  [
    { devEngines: { packageManager: { name: 'yarn', version: '^4' } } },
    {},
    'yarn',
    'workspace:*',
    'workspace:*',
  ],
  [{ devEngines: { packageManager: { name: 'pnpm' } } }, {}, 'pnpm', 'workspace:*', 'workspace:*'],
  [
    { devEngines: { packageManager: [{ name: 'pnpm' }, { name: 'npm' }] } },
    { 'package-lock.json': {} },
    'npm',
    '*',
    '*',
  ],
  [{ devEngines: { runtime: { name: 'bun' } } }, {}, 'bun', 'workspace:*', 'workspace:*'],
  [{}, { 'yarn.lock': '', '.yarnrc.yml': '' }, 'yarn', 'workspace:*', 'workspace:*'],
  [{}, { 'deno.lock': '', 'package-lock.json': {} }, 'npm', '*', '*'],
  [
    {},
    { 'deno.lock': '', 'pnpm-workspace.yaml': "packages: ['packages/*']" },
    'pnpm',
    'workspace:*',
    'workspace:*',
  ],
  [{}, { 'bun.lock': '' }, 'bun', 'workspace:*', 'workspace:*'],
])(
  '%j with %j is for %s, and links a release by %s and a prerelease by %s',
  async (manifest, files, ...expected) => {
    const workspace = await workspaceOf(manifest, files);
    expect([workspace.manager.name, memberRange(workspace, 'a'), memberRange(workspace, 'b')]).toEqual(
      expected,
    );
  },
);
