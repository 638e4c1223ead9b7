const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { addressOf, openPage } = require('./support/browser');
const { bunPath } = require('./support/programs');
const { Project, reportIn, until } = require('./support/project');
const { NEXT } = require('./support/tools');

void test('RPC runs over a web worker, a port and a WebSocket in Chromium', async (context) => {
  const project = new Project(context, 'rpc');
  fs.symlinkSync(path.join(__dirname, '../node_modules/ws'), project.path('node_modules/ws'), 'junction');
  const tab = await openPage(context, project.start('main.js'));
  const shown = await until(
    () => tab.page.textContent('output'),
    () => tab.output,
  );
  const report = {
    day: 2,
    sum: 20_100,
    aborted: 'enough',
    asked: 30,
    declared: '7',
    refused: 'InvalidArguments',
    stopped: 2,
    closed: 'Closed',
  };
  assert.deepEqual(JSON.parse(shown), {
    inWorker: report,
    overSocket: report,
    overPort: report,
    absent: 'Closed',
    quit: ['Closed', 'bye'],
    late: 0,
    turnedAway: 'Closed',
  });
  assert.doesNotMatch(tab.output, /uncaught/);
});

/** Each starts a server of the handler on loopback, and gives its address. */
const HOSTS = {
  Bun(context) {
    const project = new Project(context, 'rpc', { executable: bunPath });
    return addressOf(project.start('--preload', 'dynkit/bun', 'src/bun.ts'));
  },
  async workerd(context, built) {
    const project = new Project(context, 'rpc', { executable: () => require('workerd').default });
    project.write('answer.mjs', built.read('out/answer.mjs'));
    const server = project.start('serve', 'workerd.capnp', '--control-fd=1');
    const [, port] = await until(
      () => /"port":(\d+)/.exec(server.output),
      () => server.output,
    );
    return `http://127.0.0.1:${port}/`;
  },
  async 'Next.js'(context) {
    const project = new Project(context, 'rpc');
    project.add('next');
    for (const page of ['page', 'client']) project.remove(`app/${page}.jsx`);
    project.write('app/rpc/route.js', "export { answer as POST } from '../../src/answer';");
    await project.node(NEXT, 'build');
    return addressOf(project.start(NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'));
  },
};

for (const [name, start] of Object.entries(HOSTS))
  void test(`${name} takes the handler as it is`, async (context) => {
    const project = new Project(context, 'rpc');
    await project.node('build.js');
    const output = await project.node('out/caller.mjs', `${await start(context, project)}rpc`);
    assert.deepEqual(reportIn(output), {
      day: 2,
      sum: 500_500,
      declared: '7',
      refused: 'InvalidArguments',
      tooLarge: 'LimitExceeded',
      stopped: 3,
    });
  });
