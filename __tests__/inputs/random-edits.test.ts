import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, root, temporaryDirectory } from '../support/project';
import { rounds } from '../support/rounds';
import { RandomProject } from './random-project';

const { Expander } = nodeRequire('./dist/src/integrations/engine/expander.js');
const { Served } = nodeRequire('./dist/src/integrations/freshness/served.js');
const { transformMacros } = nodeRequire('./dist/src/integrations/engine/own-babel.js');

const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.STEPS ?? rounds(3, 14));

function setUp(seed) {
  const project = new RandomProject(path.join(temporaryDirectory(), 'app'), { seed, size: 20 });
  fs.symlinkSync(root, project.path('node_modules/dynkit'), 'junction');
  return project;
}

function withBabel(file) {
  return transformMacros({ file, text: fs.readFileSync(file, 'utf8'), options: {}, inspect() {} }).code;
}

/** Nothing is remembered of a copy in another folder. */
function coldBuild(project) {
  const copy = path.join(temporaryDirectory(), 'app');
  fs.cpSync(project.directory, copy, { recursive: true });
  return Object.fromEntries(project.macroFiles.map((file) => [file, withBabel(path.join(copy, file))]));
}

function startExpander(project) {
  const expander = new Expander({});
  return (file) => {
    const { result, dependencies } = expander.expand(project.path(file), project.read(file));
    return { code: result.code ?? result.message, dependencies };
  };
}

test.each([
  ['plain Babel', (project, file) => withBabel(project.path(file))],
  ['a cache', (project, file) => startExpander(project)(file).code],
])('%s gives what a cold build does, for whichever files are asked for', (name, expand) => {
  const project = setUp(SEED + name.length);
  for (const file of project.macroFiles) expand(project, file);
  for (let step = 0; step < STEPS; step++) {
    const edits = [project.edit()];
    if (project.random(3) === 0) {
      expand(project, project.pick(project.macroFiles));
      project.editType();
      edits.push('an edit during the rebuild');
    }
    const files = [project.pick(project.macroFiles), project.pick(project.macroFiles)];
    const warm = Object.fromEntries(files.map((file) => [file, expand(project, file)]));
    expect({ step, edits, ...coldBuild(project) }).toMatchObject({ step, edits, ...warm });
  }
});

test('a watcher that expands only what it is told is stale ends up with a cold build', () => {
  const project = setUp(SEED);
  const expand = startExpander(project);
  const served = new Served();
  const [output, texts] = [{}, {}];
  const serve = (file) => {
    const { code, dependencies } = expand(file);
    [output[file], texts[file]] = [code, project.read(file)];
    served.add(file, dependencies);
  };
  const rebuild = (interrupt = () => {}) => {
    const edited = project.macroFiles.filter((file) => texts[file] !== project.read(file));
    for (const [index, file] of [...new Set([...edited, ...served.takeStale()])].entries()) {
      serve(file);
      if (index === 2) interrupt();
    }
  };
  rebuild();
  const seen = new Set();
  for (let step = 0; step < STEPS; step++) {
    const edits = [project.edit()];
    if (project.random(3) === 0)
      rebuild(() => (project.editType(), edits.push('an edit during the rebuild')));
    rebuild();
    expect({ step, edits, ...output }).toEqual({ step, edits, ...coldBuild(project) });
    expect(served.takeStale()).toEqual([]);
    seen.add(JSON.stringify(output));
  }
  expect(seen.size).toBeGreaterThan(STEPS / 2);
});
