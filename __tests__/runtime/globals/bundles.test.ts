import fs from 'node:fs';
import vm from 'node:vm';
import { nodeRequire, root } from '../../support/project';
import { App } from './copies';

const app = new App().twice(
  `export const maker = thread_local(() => COPY), count = process_local(2 ** 40);`,
  { hoisted: true },
  { hoisted: true },
);
// Each bundle takes its own copy from the whole package.
fs.rmSync(app.path('node_modules/dynkit'), { recursive: true });
app.link('dynkit', root);

function bundle(copy, options) {
  const entryPoints = [app.path(`node_modules/${copy}/index.js`)];
  const { outputFiles } = nodeRequire('esbuild').buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    write: false,
    ...options,
  });
  expect(outputFiles[0].text).not.toContain('dynkit/internal');
  return outputFiles[0].text;
}

test('two bundles share one state, with a worker too', () => {
  app.write({ 'a.js': bundle('a', { platform: 'node' }), 'b.js': bundle('b', { platform: 'node' }) });
  const body = `const a = require('./a.js'), b = require('./b.js');
    await inWorker(() => require('./b.js').count.add(1));
    return [b.maker.get(), a.count.get()];`;
  expect(app.script(body)).toEqual(['a', 2 ** 40 + 1]);
});

describe('in a browser', () => {
  const code = `delete globalThis.SharedArrayBuffer;
    ${bundle('a', { globalName: 'a' })}
    ${bundle('b', { globalName: 'b' })}
    a.count.add(1);
    b.maker.get() + b.count.get();`;

  test('two bundles on a page share one state, with no shared memory', () => {
    expect(vm.runInNewContext(code)).toBe(`a${2 ** 40 + 1}`);
  });

  test.each([
    ['an edge runtime', '', { WorkerGlobalScope: class {}, ServiceWorkerGlobalScope: class {} }],
    ['an engine without Atomics', 'delete globalThis.Atomics;', {}],
    ['Node without shared memory', '', { process }],
    ["a runtime with a stub for Node's threads", '', { process: { getBuiltinModule: () => ({}) } }],
  ])('%s counts as one thread', (_, setUp, globals) => {
    expect(vm.runInNewContext(setUp + code, { ...globals })).toBe(`a${2 ** 40 + 1}`);
  });

  test('a web worker never counts apart', () => {
    expect(() => vm.runInNewContext(code, { WorkerGlobalScope: class {} })).toThrow(
      'This worker has no process_local state',
    );
  });
});
