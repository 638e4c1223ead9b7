const { serviceSources } = require('../generate/services.js');
const { asFast, atMost, comparison } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

function raceServices(workspace, names) {
  return race(workspace.copy('proxy').write(serviceSources(false)).compile(), names);
}

async function inline(workspace) {
  const { inline: ours, 'es-proxy': esProxy } = await raceServices(workspace, ['inline', 'es-proxy']);
  return [comparison('proxy call with `inline`', ours, 'ES `Proxy`, functions cached', esProxy, asFast(6))];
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

module.exports = { 'proxy-inline': inline, 'proxy-left-out': leftOut };
