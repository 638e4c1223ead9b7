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
