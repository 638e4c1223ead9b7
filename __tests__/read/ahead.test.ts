// A build of many files asks the checker about files whose turn has not come. That must change no result.
import { nodeRequire, Project } from '../support/project';

const fs = nodeRequire('node:fs');

const USES = [
  'dynamic_proxy<Service>()',
  'dynamic_call<Service>()',
  'dyn_trait<Service>()',
  'schema_of<Item>()',
  "dyn_inventory<Service, { name: string }>({ key: 'name' })",
  'type_of<Missing>()',
  'schema_of<Growing<Item>>()',
  'dynamic_call<Broken>()',
];

const sourceOf = (n, use) => `
  import { ${/\w+/.exec(use)[0]} } from 'dynkit/macro';
  import type { Page, Size } from './model';
  import type { Missing } from './nowhere';
  interface Growing<T> { next: Growing<[T, T]> }
  interface Broken extends Missing { run(): void }
  interface Item { size: Size; kind: 'item${n}'; /** @skip */ secret?: string }
  interface Service { find(size: Size): Promise<Item | null>; list(): Page<Item> }
  export const generated = ${use};`;

const nameOf = (n) => `file${String(n).padStart(2, '0')}.ts`;

function projectOf(uses) {
  return new Project({
    'model.ts': '/** @minimum 1 */ export type Size = number; export interface Page<T> { items: T[] }',
    ...Object.fromEntries(uses.map((use, n) => [nameOf(n), sourceOf(n, use)])),
  });
}

function outcomeOf(project, n) {
  try {
    return project.transform(nameOf(n)).code;
  } catch (error) {
    return error.message.replace(/\S*\/app\//g, '');
  }
}

/** The requests that `action` sends to the checker. */
function requestsOf(action) {
  const { writeSync } = fs;
  const requests = [];
  const spy = jest.spyOn(fs, 'writeSync').mockImplementation((descriptor, data, start, length) => {
    requests.push(Buffer.from(data.subarray(start, start + length)).toString());
    return writeSync(descriptor, data, start, length);
  });
  try {
    action();
    return requests;
  } finally {
    spy.mockRestore();
  }
}

test('files that were asked about early give the same code and the same errors', () => {
  const uses = [...USES.slice(0, 4), ...USES];
  const order = uses.map((_, n) => n);
  const [forwards, backwards] = [projectOf(uses), projectOf(uses)];
  const early = order.map((n) => outcomeOf(forwards, n));
  // Only later names are guessed, and going backwards they have all been read.
  const inTurn = order.toReversed().map((n) => outcomeOf(backwards, n));
  expect(early).toEqual(inTurn.toReversed());
  expect(early.map((outcome) => outcome.includes('exports.generated'))).toEqual(order.map((n) => n < 9));
});

test('a file that was asked about early and is then edited gives the new result', () => {
  const project = projectOf(Array(8).fill('schema_of<Item>()'));
  for (const n of [0, 1, 2, 3]) outcomeOf(project, n);
  project.write({ [nameOf(4)]: project.read(nameOf(4)).replace('item4', 'edited') });
  expect(outcomeOf(project, 4)).toContain('edited');
});

test('a file whose turn was guessed needs few round trips', () => {
  const project = projectOf(Array(8).fill('dynamic_proxy<Service>()'));
  const trips = [0, 1, 2, 3, 4].map((n) => requestsOf(() => outcomeOf(project, n)).length);
  expect(trips[2]).toBeGreaterThan(10);
  expect(trips[4]).toBeLessThan(trips[2] / 3);
});

test('a build that picks a few files out of many fetches at most as many others', () => {
  const project = projectOf(Array(80).fill('dyn_trait<Service>()'));
  const picked = [0, 10, 20, 30, 40, 50, 60, 70];
  const requests = requestsOf(() => picked.forEach((n) => outcomeOf(project, n)));
  const fetched = requests.filter((request) => /getSourceFile\b.*file\d+\.ts/s.test(request));
  expect(fetched.length).toBeGreaterThan(picked.length);
  expect(fetched.length).toBeLessThanOrEqual(picked.length * 2);
});

test.each([
  ['type_of<Query>()', false],
  ['dynamic_proxy<{ find(query: Query): void }>()', false],
  ['schema_of<Query>()', true],
])('the fields of a later %s are asked about only if it will read them', (use, isRead) => {
  const letters = "type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h';";
  const query = 'interface Query { sort: `${Letter}${Letter}${Letter}` }';
  const project = projectOf([...Array(4).fill('type_of<Item>()'), `${use}; ${letters} ${query}`]);
  const reads = jest.spyOn(fs, 'readSync');
  for (const n of [0, 1, 2]) outcomeOf(project, n);
  reads.mockClear();
  outcomeOf(project, 3);
  const bytes = reads.mock.results.reduce((sum, { value }) => sum + value, 0);
  reads.mockRestore();
  // The 512 members of the union are most of what the checker could say.
  expect(bytes > 25_000).toBe(isRead);
});

test('a name that many files import means in each what it means there', () => {
  const sourceWith = (imports, more = '') => `
    import { schema_of } from 'dynkit/macro';
    ${imports}
    ${more}
    console.log(JSON.stringify(schema_of<{ size: Size }>().is({ size: 0 })));`;
  const project = new Project({
    'strict.ts': '/** @minimum 1 */ export type Size = number; export type Loose = number;',
    'loose.ts': 'export type Size = number;',
    'value.ts': 'export const Size = 1;',
    'inner/strict.ts': 'export type Size = number;',
    'global.d.ts': 'type Size = number;',
    'a.ts': sourceWith("import type { Size } from './strict';"),
    'b.ts': sourceWith("import type { Size } from './strict';"),
    'c.ts': sourceWith("import type { Size } from './loose';"),
    'd.ts': sourceWith("import type { Loose as Size } from './strict';"),
    'inner/e.ts': sourceWith("import type { Size } from './strict';"),
    'f.ts': sourceWith("export type { Size } from './strict';"),
    'g.ts': sourceWith("import { Size } from './value';"),
    'h.ts': sourceWith(
      "import { Size } from './value';",
      "declare module './h' { /** @minimum 1 */ type Size = number; }",
    ),
  });
  const takesZero = ['a', 'b', 'c', 'd', 'inner/e', 'f', 'g', 'h'].map((name) => {
    const { code } = project.transform(`${name}.ts`);
    return JSON.parse(project.evaluate(code.replace(/require\("\.\/\w+"\)/g, '{}')));
  });
  expect(takesZero).toEqual([false, false, true, true, true, true, true, false]);
});
