import path from 'node:path';
import { nodeRequire, root } from './project';

const childProcess = nodeRequire('node:child_process');
const { cache } = nodeRequire;

function takeDynkit() {
  const own = [path.join(root, 'dist/src'), path.join(root, 'dist/macro')];
  const modules = Object.entries(cache).filter(([file]) => own.some((folder) => file.startsWith(folder)));
  for (const [file] of modules) delete cache[file];
  return Object.fromEntries(modules);
}

/**
 * Runs `action` with all of dynkit's modules loaded anew, so that they know only what is on disk, as in a new process.
 * It gives the result, and whether a checker was started. Babel stays loaded, which is most of a real start.
 */
export function asInNewProcess(action) {
  const loaded = takeDynkit();
  const spy = jest.spyOn(childProcess, 'spawn');
  try {
    return { result: action(nodeRequire), started: spy.mock.calls.length > 0 };
  } finally {
    for (const { value: child } of spy.mock.results) child.kill();
    spy.mockRestore();
    takeDynkit();
    Object.assign(cache, loaded);
  }
}
