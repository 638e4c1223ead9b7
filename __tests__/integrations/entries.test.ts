import { nodeRequire, Project } from '../support/project';

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'];

test('every entry loads by import and by require, and none loads the checker', () => {
  const project = new Project({
    'main.mjs': `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const kinds = [];
      for (const name of ${JSON.stringify(BUNDLERS)}) {
        const imported = (await import('dynkit/' + name)).default;
        const required = require('dynkit/' + name);
        kinds.push([imported, required, required.default].map((plugin) => typeof plugin()).join());
      }
      const jest = [await import('dynkit/jest'), require('dynkit/jest')];
      kinds.push(jest.map((entry) => typeof entry.createTransformer().process).join());
      const checker = Object.keys(require.cache).filter((file) => /src.(typescript|read)./.test(file));
      console.log(JSON.stringify({ kinds, checker }));`,
  });
  expect(JSON.parse(project.node('main.mjs'))).toEqual({
    kinds: [...BUNDLERS.map(() => 'object,object,object'), 'function,function'],
    checker: [],
  });
});

test('a wrong option is refused at once', () => {
  const message =
    'There is no plugin option `global`.\nThe options are globals, compatibilityChecks, importExtension, warnings.';
  for (const name of BUNDLERS)
    expect(() => nodeRequire(`dynkit/${name}`)({ global: 'off' })).toThrow(message);
  expect(() => nodeRequire('dynkit/jest').createTransformer({ dynkit: { global: 'off' } })).toThrow(message);
});

test.each(['next', 'metro'])(
  'dynkit/%s keeps what the configuration has, in each of its forms',
  async (name) => {
    const withDynkit = nodeRequire(`dynkit/${name}`);
    const config = { own: 1, transformerPath: __filename };
    const wrapped = withDynkit(config);
    expect(wrapped).toMatchObject({
      own: 1,
      [name === 'next' ? 'turbopack' : 'transformer']: expect.anything(),
    });
    const keys = Object.keys(wrapped);
    expect(Object.keys(withDynkit(() => config)())).toEqual(keys);
    expect(Object.keys(await withDynkit(async () => config)())).toEqual(keys);
    expect(() => withDynkit(config, { global: 'off' })).toThrow('There is no plugin option `global`.');
    expect(() => withDynkit(null)).toThrow("withDynkit takes the tool's configuration, but got null.");
  },
);

test('dynkit/jest refuses a transformer that is missing, or is none', () => {
  const create = (transformer) => () => nodeRequire('dynkit/jest').createTransformer({ transformer });
  expect(create('./missing')).toThrow('dynkit/jest cannot find the transformer "./missing".');
  expect(create('picomatch')).toThrow('picomatch is not a synchronous Jest transformer.');
});

test('a macro that reaches run time names the line to add', () => {
  const call = () => nodeRequire('dynkit/macro').type_of();
  for (const line of ['"dynkit/babel"', '--import dynkit/register', "'dynkit/next'", 'dynkit build'])
    expect(call).toThrow(line);
});

test('options in a package.json that are no object are refused by its name', () => {
  const project = new Project({ 'package.json': { name: 'app', dynkit: null } });
  const { optionsInPackageOf } = nodeRequire('./dist/src/integrations/engine/package-options.js');
  expect(() => optionsInPackageOf(project.path('main.ts'))).toThrow(
    /package\.json must be an object, not null/,
  );
});
