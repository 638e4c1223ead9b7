// A workspace whose module is built on load.
import fs from 'node:fs';
import path from 'node:path';
import { BARE_CONFIG, moduleFiles, Workspace } from './workspace';

export const SOURCE = 'packages/mod-a/src/index.ts';
export const OUTPUT = 'packages/mod-a/dist/index.js';
export const VALUE = "return (await require('a').load()).value()";

/** Stands in for a compiler. `MODE` makes it misbehave after it has written its output. */
const BUILD = `
const fs = require('fs');
fs.appendFileSync('count.txt', 'x');
fs.mkdirSync('dist', { recursive: true });
const source = fs.readFileSync('src/index.ts', 'utf8');
fs.writeFileSync('dist/index.js', source.replace('export class ModImpl', 'exports.ModImpl = class'));
console.log('compiling');
const { MODE } = process.env;
if (MODE === 'fail') { console.error('a bad line'); process.exit(2); }
if (MODE === 'flood') { console.log('y'.repeat(100001) + 'the end'); process.exitCode = 1; }
if (MODE === 'hang') { fs.writeFileSync('../../hanging', String(process.pid)); setTimeout(() => {}, 20000); }
if (MODE === 'slow') setTimeout(() => {}, 300);
if (MODE === 'edit') fs.writeFileSync('src/index.ts', source.replace('return 1', 'return 5'));
if (MODE === 'clean') fs.rmSync('node_modules', { recursive: true });
if (MODE === 'nothing') fs.rmSync('dist/index.js');
if (MODE === 'load') require('a').loadSync();`;

let template;
beforeAll(async () => {
  template = new Workspace({
    ...BARE_CONFIG,
    ...moduleFiles('a', '/** @dylo */ export class ModImpl { value() { return 1; } }', {
      scripts: { build: 'node build.js' },
    }),
    'packages/mod-a/build.js': BUILD,
  });
  await template.gen();
});

/**
 * Starting npm and reading the interface take most of a load's time. So unless `isReal`, a script stands in for npm,
 * and the fingerprints are of a scheme that the loader does not work out again.
 */
export function fresh({ isReal = false } = {}) {
  const workspace = new Workspace(BARE_CONFIG, { folder: "it's $(a) folder" });
  fs.cpSync(template.path('packages'), workspace.path('packages'), { recursive: true });
  if (!isReal) {
    for (const file of ['packages/a/index.js', 'packages/mod-a/package.json'])
      workspace.edit(file, '"1-', '"0-');
    workspace.write({ 'bin/npm': '#!/bin/sh\nexec node build.js' });
    fs.chmodSync(workspace.path('bin/npm'), 0o755);
    workspace.env = { PATH: workspace.path('bin') + path.delimiter + process.env.PATH };
  }
  workspace.link('a', workspace.path('packages/a'));
  const count = 'packages/mod-a/count.txt';
  return Object.assign(workspace, {
    builds: () => (fs.existsSync(workspace.path(count)) ? workspace.read(count).length : 0),
  });
}
