const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { contest, race } = require('../harness/contest.js');

async function validation(workspace) {
  workspace.copy('validation').compile();
  // Loaded late: it brings a whole compiler.
  require('../harness/typia.js').compileWithTypia(workspace, 'typia.ts');
  const names = ['validate', 'by-hand', 'is', 'typia', 'zod'];
  const { validate, zod, is, typia, 'by-hand': byHand } = await race(workspace, names);
  return [
    comparison('`validate`, an order with constraints', validate, 'zod `z.compile`', zod, asFast(1.2)),
    comparison(
      '`validate`, an order with constraints',
      validate,
      'hand-written checks and copy',
      byHand,
      forReference,
    ),
    comparison('`is`, an order with constraints', is, 'typia `is`', typia, asFast(1)),
    comparison('`is`, an order with constraints', is, 'hand-written checks and copy', byHand, forReference),
  ];
}

async function union(workspace) {
  workspace.copy('union').compile();
  const once = (name) => () => workspace.child('peak', [workspace.path(`${name}.js`)]);
  const { nested, alone } = await contest(workspace, { nested: once('nested'), alone: once('alone') }, 5);
  return ['time', 'memory'].map((metric) =>
    comparison(
      `a million rows inside a union, ${metric}`,
      nested,
      'the rows alone',
      alone,
      atMost(2),
      metric,
    ),
  );
}

module.exports = { validation, union };
