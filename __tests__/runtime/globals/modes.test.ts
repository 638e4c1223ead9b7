import { App } from './copies';

const SOURCE = `
  export const name = thread_local(() => COPY);
  export const count = process_local(COPY === 'a' ? 10 : 20);
`;

const app = new App();
for (const [folder, copy, version, globals] of [
  ['shared', 'a', '1.0.0', 'shared'],
  ['export', 'b', '2.0.0', 'export'],
  ['export2', 'a', '3.0.0', 'export'],
  ['import', 'a', '4.0.0', 'import'],
  ['off', 'b', '5.0.0', 'off'],
])
  app.install(folder, `const COPY: string = '${copy}'; ${SOURCE}`, { version, globals });

/** Loads the copies in order, then uses each. */
const use = (...folders) =>
  app.evaluate(
    `return ${JSON.stringify(folders)}.map(require).map((it) => [attempt(it.name.get), attempt(() => it.count.add(1))]);`,
  );

test.each([
  ['shared', 'export'],
  ['export', 'shared'],
  ['import', 'export'],
  ['export', 'import'],
])('the exporter owns, loading %s and then %s', (...folders) => {
  expect(use(...folders)).toEqual([
    ['b', 20],
    ['b', 21],
  ]);
});

test('an importer accepts a default copy as owner', () => {
  expect(use('import', 'shared')).toEqual([
    ['a', 10],
    ['a', 11],
  ]);
});

test('an importer fails until there is an owner', () => {
  const [first, second, ...later] = app.evaluate(`
    const { name, count } = require('import');
    return [caught(name.get), attempt(() => count.set(1)), require('export') && name.get(), count.get()];`);
  expect(first).toMatchSnapshot();
  expect([second, ...later]).toEqual(['NoExporter', 'b', 20]);
});

test('an importer in a worker reaches the exporter on the main thread', () => {
  expect(app.script(`require('export'); return inWorker(() => require('import').count.get());`)).toBe(20);
});

test('with globals off, a copy keeps its own state and is no owner', () => {
  expect(use('off', 'import')).toEqual([
    ['b', 20],
    ['NoExporter', 'NoExporter'],
  ]);
  expect(use('shared', 'off')).toEqual([
    ['a', 10],
    ['b', 20],
  ]);
});

test('with globals off, nothing shared is touched, even in a worker', () => {
  const body = `return inWorker(() => [require('off').count.add(1), Symbol.for('dynkit.globals') in globalThis]);`;
  expect(app.script(body)).toEqual([20, false]);
});

test('a second exporter is refused', () => {
  expect(app.evaluate(`require('export'); return caught(() => require('export2'));`)).toMatchSnapshot();
});

test('a second exporter is refused in another thread, where the same exporter is not', () => {
  const body = `require('export').count.add(1);
    return [await inWorker(() => attempt(() => require('export2'))), await inWorker(() => require('export').count.get())];`;
  expect(app.script(body)).toEqual(['DuplicateKey', 21]);
});

test.each(['name', 'count'])('an exporter is refused once %s is in use', (global) => {
  expect(app.evaluate(`require('shared').${global}.get(); return attempt(() => require('export'));`)).toBe(
    'DuplicateKey',
  );
});
