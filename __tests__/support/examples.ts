import { root, succeed } from './project';

/** Compiles and runs `examples/<name>` as `npm start` does, and returns what it printed. */
export function runExample(name) {
  return succeed(process.execPath, ['scripts/run-examples.js', name], { cwd: root });
}
