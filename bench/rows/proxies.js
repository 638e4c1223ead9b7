const { serviceSources } = require('../generate/services.js');
const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

function raceServices(workspace, names) {
  return race(workspace.copy('proxy').write(serviceSources(false)).compile(), names);
}

async function inline(workspace) {
  const names = ['inline', 'forwarder', 'es-proxy'];
  const { inline: ours, forwarder, 'es-proxy': esProxy } = await raceServices(workspace, names);
  const work = 'proxy call with `inline`';
  return [
    comparison(work, ours, 'ES `Proxy`, functions cached', esProxy, asFast(6)),
    comparison(work, ours, 'hand-written forwarder', forwarder, forReference),
  ];
}

async function leftOut(workspace) {
  const { 'left-out': ours, 'bare-forwarder': forwarder } = await raceServices(workspace, [
    'left-out',
    'bare-forwarder',
  ]);
  return [
    comparison('proxy call that `only` leaves out', ours, 'hand-written forwarder', forwarder, atMost(2)),
  ];
}

async function stream(workspace) {
  const { dynkit, 'by-hand': byHand } = await race(workspace.copy('stream').compile(), ['dynkit', 'by-hand']);
  return [
    comparison(
      'stream item through `callStream`',
      dynkit,
      'hand-written `yield*` wrapper',
      byHand,
      atMost(1.3),
    ),
  ];
}

module.exports = { 'proxy-stream': stream, 'proxy-inline': inline, 'proxy-left-out': leftOut };
