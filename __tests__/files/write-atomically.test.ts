import path from 'node:path';
import { nodeRequire, temporaryDirectory } from '../support/project';

const fs = nodeRequire('node:fs');
const { DiskCache } = nodeRequire('./dist/src/files/cache.js');
const { writeAtomically } = nodeRequire('./dist/src/files/write-atomically.js');

/** Those modules run outside Jest's sandbox, which has its own `process` and `Atomics`. */
const outside = nodeRequire('node:vm').runInThisContext('globalThis');
const platform = Object.getOwnPropertyDescriptor(outside.process, 'platform');

/** Renames fail with each of `codes` in turn, and then work. */
function setUp(system, codes) {
  Object.defineProperty(outside.process, 'platform', { value: system });
  jest.spyOn(outside.Atomics, 'wait').mockReturnValue('timed-out');
  const rename = jest.spyOn(fs, 'renameSync');
  for (const code of codes) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  const directory = temporaryDirectory();
  return { rename, directory, file: path.join(directory, 'a.txt') };
}

afterEach(() => {
  Object.defineProperty(outside.process, 'platform', platform);
  jest.restoreAllMocks();
});

test('on Windows, a file that another program holds open is waited for', () => {
  const { rename, directory, file } = setUp('win32', ['EPERM', 'EBUSY', 'EACCES']);
  writeAtomically(file, 'new');
  expect(rename).toHaveBeenCalledTimes(4);
  expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(directory)]).toEqual(['new', ['a.txt']]);
});

test.each([
  ['a file that stays busy', 'win32', Array(10).fill('EPERM')],
  ['any other failure', 'win32', ['ENOSPC']],
  ['EPERM on another system', 'linux', ['EPERM']],
])('%s is thrown, and leaves the old text and no draft', (_, system, codes) => {
  const { rename, directory, file } = setUp(system, codes);
  fs.writeFileSync(file, 'old');
  expect(() => writeAtomically(file, 'new')).toThrow(codes[0]);
  expect(rename).toHaveBeenCalledTimes(codes.length);
  expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(directory)]).toEqual(['old', ['a.txt']]);
});

test('the cache waits too', () => {
  const cache = new DiskCache(setUp('win32', ['EPERM']).directory);
  cache.set('name', 1);
  expect(cache.get('name')).toBe(1);
});
