const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { contest, race } = require('../harness/contest.js');

/** A row of calls to a worker, of which `count` are open at a time. `targets` has the speed-up wanted over each peer. */
function calls(count, work, targets) {
  return async (workspace) => {
    workspace.copy('call', 'rpc').compile();
    const names = ['rpc-dynkit', 'rpc-capnweb', 'rpc-birpc'];
    const times = await race(workspace, names, { BENCH_IN_FLIGHT: count });
    const [dynkit, capnWeb, birpc] = names.map((name) => times[name]);
    return [
      comparison(work, dynkit, 'birpc, which checks nothing', birpc, targets.birpc),
      comparison(work, dynkit, "Cap'n Web, which checks no types", capnWeb, targets.capnWeb),
    ];
  };
}

async function stream(workspace) {
  workspace.copy('call', 'rpc').compile();
  const scale = workspace.isSmoke ? 100 : 1;
  const of = (size) => () => workspace.child('peak', ['rpc-stream.js'], { BENCH_SIZE: size / scale });
  const { large, small } = await contest(workspace, { large: of(1e6), small: of(1e5) }, 3);
  const work = 'a stream of a million items from a worker';
  return [
    comparison(work, large, '100,000 of them', small, atMost(12)),
    // Peaks differ by a few megabytes from run to run, so a tenth more counts as the same.
    comparison(`${work}, peak memory`, large, '100,000 of them', small, atMost(1.1), 'memory'),
  ];
}

module.exports = {
  rpc: calls(100, 'a call to a worker, 100 in flight', { birpc: asFast(1), capnWeb: asFast(2) }),
  'rpc-single': calls(1, 'a call to a worker, one at a time', { birpc: asFast(0.85), capnWeb: forReference }),
  'rpc-stream': stream,
};
