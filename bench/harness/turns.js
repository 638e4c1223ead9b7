// Neighbours on shared hardware can halve the speed for seconds at a time. So the contenders' processes stay alive
// together and take turns every few milliseconds, and whatever slows one slows all.
const { once } = require('node:events');
const { median } = require('./median.js');

/** Starts a case in children/loop.js. Returns, once it is warm, a function that asks it something. */
async function start(workspace, file, environment) {
  const child = workspace.fork('loop', [file], environment);
  const failed = new Promise((_, reject) => {
    child.once('exit', (status) => status === 0 || reject(new Error(`${file} exited with ${status}.`)));
  });
  const answer = async () => (await Promise.race([once(child, 'message'), failed]))[0];
  await answer();
  return { ask: (request) => (child.send(request), answer()), stop: () => child.kill() };
}

async function round(workspace, cases) {
  const runners = [];
  try {
    for (const [file, environment] of cases)
      runners.push({ ...(await start(workspace, file, environment)), times: [] });
    const end = performance.now() + (workspace.isSmoke ? 20 : 400) * runners.length;
    while (performance.now() < end) for (const { ask, times } of runners) times.push(await ask('sample'));
    const results = await Promise.all(runners.map(({ ask }) => ask('finish')));
    return runners.map(({ times }, index) => ({ time: median(times), result: results[index] }));
  } catch (error) {
    for (const { stop } of runners) stop();
    throw error;
  }
}

/** Times `cases`, each `[file, environment]`. Of several rounds, it gives the one with the median ratio of first to last. */
async function timeTogether(workspace, cases) {
  const rounds = [];
  while (rounds.length < (workspace.isSmoke ? 1 : 5)) rounds.push(await round(workspace, cases));
  const ratio = (times) => times[0].time / times.at(-1).time;
  return rounds.sort((a, b) => ratio(a) - ratio(b))[rounds.length >> 1];
}

module.exports = { timeTogether };
