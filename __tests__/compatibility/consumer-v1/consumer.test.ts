// `frozen/greeter` was generated in format 1 and must never be generated again: every later loader has to run it.
import fs from 'node:fs';
import path from 'node:path';
import { Workspace } from '../../dylo/workspace';

function withFrozenPackagesIn(folder) {
  const workspace = new Workspace();
  fs.cpSync(path.join(__dirname, 'frozen'), workspace.path(folder), { recursive: true });
  return workspace;
}

const useOf = (consumer) => `
  const { GREETING, load, loadSync, NoNameError } = ${consumer};
  const mod = await load();
  try { mod.greet(''); } catch (error) {
    return [GREETING, mod.greet('Ada', { loud: true }), mod === loadSync(), error instanceof NoNameError];
  }`;
const EXPECTED = ['Hello', 'Hello, Ada!', true, true];

test.each([
  ['require', "require('greeter')"],
  ['import', "await import('greeter')"],
  ["its bundlers' entry", "await import('./node_modules/greeter/bundler.mjs')"],
])('a consumer of format 1 loads by %s', (_name, consumer) => {
  expect(withFrozenPackagesIn('node_modules').evaluate(useOf(consumer))).toEqual(EXPECTED);
});

// If this fails, unchanged sources have a new fingerprint: raise SCHEME in src/dylo/fingerprint.ts.
test('it loads in a workspace, where the loader works out the fingerprint again', () => {
  expect(withFrozenPackagesIn('packages').evaluate(useOf("require('./packages/greeter')"))).toEqual(EXPECTED);
});
