const { serviceSources } = require('../generate/services.js');
const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

async function proxy(workspace) {
  workspace.copy('proxy').write(serviceSources(false)).compile();
  const names = ['dynkit', 'wrapper', 'forwarder', 'es-proxy'];
  const { dynkit, 'es-proxy': esProxy, wrapper, forwarder } = await race(workspace, names);
  const work = 'proxy call with `proceed`';
  return [
    // The target is the ratio that 0.1.0 reached.
    comparison(work, dynkit, 'ES `Proxy`, functions cached', esProxy, asFast(2.3)),
    comparison(work, dynkit, 'generic wrapper', wrapper, forReference),
    comparison(work, dynkit, 'hand-written forwarder', forwarder, forReference),
  ];
}

async function asyncProxy(workspace) {
  workspace.copy('proxy').write(serviceSources(true)).compile();
  const { dynkit, forwarder } = await race(workspace, ['dynkit', 'forwarder']);
  return [comparison('async proxy call', dynkit, 'hand-written forwarder', forwarder, atMost(2))];
}

async function call(workspace) {
  workspace.copy('call').compile();
  // Loaded late: it brings a whole compiler.
  require('../harness/typia.js').compileWithTypia(workspace, 'typia.ts');
  const names = ['dynkit', 'zod', 'ajv', 'typia', 'by-hand'];
  const { dynkit, zod, ajv, typia, 'by-hand': byHand } = await race(workspace, names);
  const work = '`dynamic_call`, nested argument';
  return [
    comparison(work, dynkit, 'zod `z.compile`', zod, asFast(1)),
    comparison(work, dynkit, 'Ajv with `removeAdditional`', ajv, asFast(1)),
    comparison(work, dynkit, 'typia `assertClone`', typia, asFast(1)),
    comparison(work, dynkit, 'hand-written checks and copy', byHand, forReference),
  ];
}

async function maybeAwait(workspace) {
  workspace.copy('maybe-await').compile();
  const { dynkit, await: awaited, 'by-hand': byHand } = await race(workspace, ['dynkit', 'by-hand', 'await']);
  return [
    comparison('`maybe_await` of `TrySync`', dynkit, '`await` of an async method', awaited, asFast(10)),
    comparison('`maybe_await` of `TrySync`', dynkit, 'a synchronous method', byHand, forReference),
  ];
}

module.exports = { proxy, 'async-proxy': asyncProxy, call, 'maybe-await': maybeAwait };
