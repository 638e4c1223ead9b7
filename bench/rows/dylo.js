const path = require('node:path');
const { bin } = require('../../package.json');
const { atMost, comparison } = require('../harness/comparison.js');
const { contest } = require('../harness/contest.js');

async function dylo(workspace) {
  workspace.copy('dylo').write({ 'empty.js': '' });
  workspace.write({ 'package.json': { name: 'app', type: 'module', workspaces: ['packages/*'] } });
  workspace.project('packages/mod-forms', {
    'package.json': {
      name: 'mod-forms',
      version: '1.0.0',
      type: 'module',
      exports: './src/index.js',
      dependencies: { ajv: '*', zod: '*' },
    },
  });
  workspace.node([path.join(__dirname, '../..', bin.dynkit), 'dylo', 'gen']);
  for (const name of ['forms', 'mod-forms']) workspace.link(name, workspace.path('packages', name));
  workspace.compile('packages/mod-forms/src').compile();
  const contender = (file) => () => workspace.child('import', [file]);
  const contenders = { consumer: contender('consumer.js'), implementation: contender('implementation.js') };
  const { consumer, implementation } = await contest(workspace, contenders, 9);
  return [
    comparison(
      'importing a dylo consumer',
      consumer,
      'importing its implementation',
      implementation,
      atMost(0.1),
    ),
  ];
}

module.exports = { dylo };
