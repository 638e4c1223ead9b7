const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { measure, race } = require('../harness/contest.js');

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
  const of = (size) => () => {
    const { time, result } = workspace.child('peak', ['rpc-stream.js'], { BENCH_SIZE: size / scale }, [
      '--expose-gc',
    ]);
    return { time, memory: result };
  };
  const { large, small } = await measure(workspace, { large: of(1e6), small: of(1e5) }, 3);
  const work = 'a stream of a million items from a worker';
  return [
    comparison(work, large, '100,000 of them', small, atMost(12)),
    // The heap also holds compiled code, which differs a little from run to run.
    comparison(`${work}, memory held`, large, '100,000 of them', small, atMost(1.05), 'memory'),
  ];
}

module.exports = {
  rpc: calls(100, 'a call to a worker, 100 in flight', { birpc: asFast(1), capnWeb: asFast(2) }),
  'rpc-single': calls(1, 'a call to a worker, one at a time', { birpc: asFast(0.85), capnWeb: forReference }),
  'rpc-stream': stream,
};
