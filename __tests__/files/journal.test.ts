import { nodeRequire, Project } from '../support/project';

const fs = nodeRequire('node:fs');
const { contentHash } = nodeRequire('./dist/src/files/content.js');
const { Journal } = nodeRequire('./dist/src/files/journal.js');

afterEach(() => jest.restoreAllMocks());

test('a write within the same tick of a coarse clock is seen', () => {
  const project = new Project({ 'a.ts': 'one' });
  // A device of its own, whose clock stands still.
  const { statSync } = fs;
  jest.spyOn(fs, 'statSync').mockImplementation((...args) => {
    const stats = statSync(...args);
    return stats && Object.assign(stats, { dev: -1, ctimeMs: 2000, mtimeMs: 2000 });
  });
  const journal = new Journal();
  journal.text(project.path('a.ts'));
  journal.kind(project.path('b.ts'));
  const hash = contentHash(project.path('a.ts'));
  expect(journal.changes()).toEqual([]);
  project.write({ 'a.ts': 'two', 'b.ts': '' });
  expect(journal.changes().map(({ topic }) => topic)).toEqual(['text', 'kind']);
  expect(contentHash(project.path('a.ts'))).not.toBe(hash);
});

test('links that are moved, or whose target comes, are seen, also by a saved journal', () => {
  const project = new Project({ 'one/a.ts': '', 'two/a.ts': '', 'later/other.ts': '' });
  project.link('moved', project.path('one'));
  project.link('dangling', project.path('later/inner'));
  const journal = new Journal();
  journal.realPath(project.path('node_modules/moved/a.ts'));
  journal.kind(project.path('node_modules/dangling'));
  const saved = () => Journal.from(JSON.parse(JSON.stringify(journal.save())));
  expect([journal.changes(), saved().changes()]).toEqual([[], []]);
  project.write({ 'later/inner/a.ts': '' });
  expect(saved().changes()).toEqual([
    { topic: 'kind', path: project.path('node_modules/dangling'), before: 'none' },
  ]);
  fs.rmSync(project.path('node_modules/moved'));
  project.link('moved', project.path('two'));
  expect(saved().changes()).toHaveLength(2);
});

test('a file that gave two different texts is never current', () => {
  const project = new Project({ 'a.ts': 'one' });
  const journal = new Journal();
  journal.text(project.path('a.ts'));
  project.write({ 'a.ts': 'two' });
  journal.text(project.path('a.ts'));
  expect(journal.changes()).toHaveLength(1);
});
