// What Babel's own command line makes of discovery.
import { nodeRequire, Project } from '../support/project';

const announce = (name) => `console.log('${name}'); export {};`;
const main = (call) => `import { discover_plugins } from 'dynkit/macro';\n${call};`;
const plugins = {
  'src/plugins/a.ts': announce('a'),
  'src/plugins/deep/b.tsx': announce('b'),
  'src/plugins/c d é.js': announce('c'),
  'src/plugins/a.test.ts': announce('test'),
  'src/plugins/__tests__/helper.ts': announce('helper'),
  'src/plugins/types.d.ts': 'export {};',
  'src/plugins/README.md': '# Plugins',
  'src/plugins/index.ts': `import './setup';\n${main("discover_plugins(['./**/*', '!./setup.ts'])")}`.replace(
    "'./setup'",
    "'./setup.js'",
  ),
  'src/plugins/setup.ts': announce('setup'),
};

test.each([
  ['CommonJS', 'commonjs', 'commonjs'],
  ['native ES modules', 'module', false],
])('the output of `babel src -d lib` runs as %s', (_, type, modules) => {
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' }, modules }],
    '@babel/preset-typescript',
  ];
  const project = new Project(
    {
      ...plugins,
      'package.json': { name: 'app', type },
      'babel.config.json': { presets, plugins: ['dynkit/babel'] },
    },
    { folder: 'my [app] (é) {1,2}', link: ['@babel'] },
  );
  project.node(nodeRequire.resolve('@babel/cli/bin/babel.js'), 'src', '-d', 'lib', '-x', '.ts,.tsx,.js');
  expect(project.node('lib/plugins/index.js')).toBe('setup\na\nc\nb\n');
});
