const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { openPage } = require('./support/browser');
const { Project, until } = require('./support/project');

void test('RPC runs over a web worker and a WebSocket in Chromium', async (context) => {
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
  assert.deepEqual(JSON.parse(shown), { inWorker: report, overSocket: report, absent: 'Closed' });
  assert.doesNotMatch(tab.output, /uncaught/);
});
