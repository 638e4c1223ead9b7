import { nodeRequire, Project, root, spawn } from '../support/project';

test('macros work inside a jest.mock factory, under real Jest', () => {
  const presets = [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'];
  const project = new Project(
    {
      'babel.config.json': { presets, plugins: ['macros'] },
      'service.ts': 'export interface Service { name(): string }',
      'other.ts': 'export {};',
      'tools.ts':
        "import { dyn_inventory } from 'dynkit/macro'; export const Tools = dyn_inventory<{}, { name: string }>();",
      'plugins/a.ts': `import { register_plugin } from 'dynkit/macro'; import { Tools } from '../tools';
        register_plugin(Tools, { name: 'found' }, class {});`,
      'mock.test.ts': `import { dynamic_proxy, dyn_inventory, type_of } from 'dynkit/macro';
        import * as mocked from './service';
        jest.mock('./service', () => ({
          service: new (dynamic_proxy<mocked.Service>())(() => type_of<mocked.Service>().text),
          inventory: dyn_inventory<mocked.Service>(),
        }));
        test('mock', () => expect([mocked.service.name(), mocked.inventory.entries()]).toEqual(['Service', []]));`,
      'plugins.test.ts': `import { discover_plugins, register_plugin } from 'dynkit/macro';
        import './other';
        import { Tools } from './tools';
        jest.mock('./other', () => {
          discover_plugins('./plugins/*.ts');
          register_plugin(require('./tools').Tools, { name: 'mocked' }, class {});
          return {};
        });
        register_plugin(Tools, { name: 'own' }, class {});
        test('mock', () => expect(Tools.entries().map(({ meta }) => meta.name)).toEqual(['mocked', 'own', 'found']));`,
    },
    { link: ['@babel', 'babel-plugin-macros'] },
  );
  const jest = [
    `${root}/node_modules/jest/bin/jest.js`,
    '-i',
    '--no-cache',
    '--transformIgnorePatterns=/dist/',
  ];
  expect(spawn(process.execPath, jest, { cwd: project.directory }).stderr).toMatch(
    /Tests: +2 passed, 2 total/,
  );
});

test('Jest prints a macro’s error once', () => {
  const project = new Project({
    'jest.config.json': { cache: false, transform: { '\\.js$': 'dynkit/jest' } },
    'a.test.js': "const { discover_plugins } = require('dynkit/macro');\ndiscover_plugins('./none/*.js');",
  });
  const { stderr } = spawn(process.execPath, [nodeRequire.resolve('jest/bin/jest')], {
    cwd: project.directory,
  });
  expect(stderr.match(/matches no source file|> 2 \||Correct it/g)).toEqual([
    'matches no source file',
    '> 2 |',
    'Correct it',
  ]);
});
