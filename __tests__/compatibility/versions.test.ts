import { nodeRequire, Project, spawn } from '../support/project';

const { version } = nodeRequire('./package.json');
const MAIN = `import { thread_local } from 'dynkit/macro';
  const one = thread_local(() => 1);
  console.log(one.get());`;

describe('the range that a package declares for the runtime', () => {
  const project = new Project({ 'main.ts': MAIN });
  const declare = (manifest) =>
    project.write({ 'package.json': { name: 'app', version: '1.0.0', ...manifest } });

  test.each([
    ['dependencies', 'dynkit', '^0.1.0'],
    ['dependencies', 'dynkit-runtime', '^0.1.0'],
    ['dependencies', 'dynkit-runtime', '>=0.1.0'],
    ['optionalDependencies', 'dynkit', '99.0.0'],
    ['peerDependencies', 'dynkit', `^0.1.0 || ^${version}`],
  ])('%s with %s %s stops the build, and the remedy cures it', (field, name, range) => {
    declare({ [field]: { [name]: range } });
    const message = project.error();
    expect(message).toContain(`package.json asks for ${name} ${range} under ${field}, but what dynkit`);
    declare({ [field]: JSON.parse(`{ ${/Write (.*) there/.exec(message)[1]} }`) });
    expect(project.compile('main.ts')).toContain(`${name}/internal/`);
  });

  test.each([
    { dependencies: { dynkit: version } },
    { dependencies: { dynkit: '*' } },
    { dependencies: { dynkit: 'workspace:^' } },
    { dependencies: { dynkit: 'file:../dynkit.tgz' } },
    { dependencies: { dynkit: '>=0.1.0' }, private: true },
    { devDependencies: { dynkit: '^0.1.0' } },
  ])('%j builds', (manifest) => {
    declare(manifest);
    expect(project.compile('main.ts')).toContain('dynkit/internal/');
  });
});

describe('code that meets the runtime of another minor version', () => {
  const project = new Project({ 'main.ts': MAIN });
  const run = (file, code) => {
    project.write({ [file]: code });
    return spawn(process.execPath, [file], { cwd: project.directory });
  };
  const asAnotherVersion = (code) => code.replace(/internal\/[\d.]+/, 'internal/0.0');

  test('is told to rebuild by require', () => {
    const { code } = project.transform('main.ts');
    expect(run('own.js', code).stdout).toBe('1\n');
    expect(run('other.js', asAnotherVersion(code))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/compiled by another minor version of dynkit .* Rebuild it/),
    });
  });

  test('is told to rebuild by import', () => {
    const { code } = project.transform('main.ts', { env: { modules: false } });
    expect(run('own.mjs', code).stdout).toBe('1\n');
    expect(run('other.mjs', asAnotherVersion(code))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('0.0-or-rebuild'),
    });
  });

  test('is told to rebuild where its entry has no version', () => {
    expect(run('old.js', `require('dynkit/internal').proxyClassV1({});`).stderr).toMatch(
      /asks for proxyClassV1 .* Rebuild it/,
    );
  });
});
