import path from 'node:path';
import { nodeRequire, temporaryDirectory } from '../support/project';

const fs = nodeRequire('node:fs');
const { writeAtomically } = nodeRequire('./dist/src/files/write-atomically.js');

afterEach(() => jest.restoreAllMocks());

test('a failure is thrown, and leaves the old text and no draft', () => {
  const directory = temporaryDirectory();
  const file = path.join(directory, 'new/a.txt');
  writeAtomically(file, 'old');
  jest.spyOn(fs, 'renameSync').mockImplementationOnce(() => {
    throw new Error('ENOSPC');
  });
  expect(() => writeAtomically(file, 'new')).toThrow('ENOSPC');
  expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(path.dirname(file))]).toEqual(['old', ['a.txt']]);
});

test('a file keeps its permissions, and a link stays a link', () => {
  const [file, link] = ['a.txt', 'link.txt'].map((name) => path.join(temporaryDirectory(), name));
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  const { mode } = fs.statSync(file);
  writeAtomically(link, 'new');
  expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode]).toEqual(['new', mode]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});
