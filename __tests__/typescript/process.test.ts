import fs from 'node:fs';
import path from 'node:path';
import { thrownBy } from '../support/errors';
import { nodeRequire, Project, root } from '../support/project';

// Each script records the checkers that it starts, and compiles with plain Babel.
const PREAMBLE = `
  const childProcess = require('node:child_process');
  const { spawn } = childProcess;
  const children = [];
  let onSpawn = () => {};
  childProcess.spawn = (...args) => { children.push(spawn(...args)); onSpawn(children.at(-1)); return children.at(-1); };
  const compile = (code) => require('@babel/core').transformSync(code, {
    filename: 'main.ts', plugins: ['dynkit/babel'], parserOpts: { plugins: ['typescript'] }, configFile: false,
  }).code;
  // Each attempt asks about another type, so that the cache cannot answer in the checker's place.
  let attempts = 0;
  const attempt = () => {
    const type = 'Set<' + ++attempts + '>';
    try { return compile("import { type_of } from 'dynkit/macro'; type_of<" + type + ">();").includes(type); }
    catch (error) { return error.stack; }
  };`;
const run = (script, project = new Project({}, { link: ['@babel'] })) =>
  project.node('-e', PREAMBLE + script);

test('the checker starts on first need, once, and does not keep its parent alive', () => {
  const script = `
    compile('const a: number = 1;');
    compile("import { discover_plugins } from 'dynkit/macro'; discover_plugins('./none/*', { allowEmpty: true });");
    console.log(children.length, attempt(), attempt(), children.length);`;
  expect(run(script)).toBe('0 true true 1\n');
});

test('a checker that is killed is started again, each time', () => {
  const script = `
    attempt();
    children[0].kill('SIGKILL');
    console.log(attempt(), children.length);
    children[1].ref();
    children[1].once('exit', () => console.log(attempt(), children.length)).kill('SIGKILL');`;
  expect(run(script)).toBe('true 2\ntrue 3\n');
});

test('a checker that keeps dying is a clear error', () => {
  const output = run("onSpawn = (child) => child.kill('SIGKILL'); console.log(attempt(), children.length);");
  // Two checkers are tried for the macro, and two for the list of files that a watcher needs.
  expect(output).toMatch(
    /^MacroError: type_of: TypeScript's checker failed twice in a row: [^]*report this as a bug\. 4\n$/,
  );
  expect(output).not.toMatch(/^\s+at /m);
});

test('a missing native binary is a clear error', () => {
  const project = new Project(
    {},
    { link: Object.keys(nodeRequire('./package.json').dependencies).concat('@babel/core') },
  );
  fs.rmSync(project.path('node_modules/dynkit'));
  for (const [from, to] of [
    ['package.json', 'dynkit/package.json'],
    ['dist', 'dynkit/dist'],
    ['node_modules/typescript', 'typescript'],
  ]) {
    fs.cpSync(path.join(root, from), project.path(`node_modules/${to}`), { recursive: true });
  }
  const output = run('console.log(attempt());', project);
  expect(output).toMatch(
    /^MacroError: type_of: TypeScript's checker could not start[^]*npm install --include=optional/,
  );
  expect(output).not.toMatch(/^\s+at /m);
});

test.each([
  ['TypeError', () => null.type, /TypeError: Cannot read properties of null/],
  [
    'RangeError',
    function again() {
      again();
    },
    /RangeError: Maximum call stack size exceeded/,
  ],
  ['Error', (api) => api.createSnapshot({ removePrograms: [1] }), /Error: /],
])('an internal %s is reported as itself, with its cause', (name, faultyRead, pattern) => {
  const { withChecker } = nodeRequire('./dist/src/typescript/process.js');
  const { message, cause } = thrownBy(() => withChecker(faultyRead));
  expect(message).toMatch(pattern);
  expect(message).toMatch(/^Reading types failed with [^]*This is a bug in dynkit[^]*\n\s+at /);
  expect(message).not.toContain('memory');
  expect(cause.name).toBe(name);
  const project = new Project({ 'main.ts': "import { type_of } from 'dynkit/macro'; type_of<Set<1>>();" });
  expect(project.transform('main.ts').code).toContain('Set<1>');
});
