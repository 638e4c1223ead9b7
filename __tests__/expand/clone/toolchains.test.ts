import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, Project, root } from '../../support/project';
import { COMPILERS } from '../../support/typecheck';

const fixture = (name) => fs.readFileSync(path.join(__dirname, 'fixtures', name), 'utf8');
const decorators = (version) => [[nodeRequire.resolve('@babel/plugin-proposal-decorators'), { version }]];
/** Compiles `main.ts`, runs it in this process, and parses what it printed. */
const resultOf = (project, settings) => JSON.parse(project.evaluate(project.compile('main.ts', settings)));
const ES5 = { targets: { ie: '11' } };

describe.each([
  ['native', {}],
  ['lowered', ES5],
])('%s classes', (_, env) => {
  test('keep all their behaviour', () => {
    expect(new Project({ 'main.ts': fixture('syntax.ts') }).run({ env })).toBe('ok');
  });

  test.each(['2023-11', 'legacy'])('beside %s decorators', (version) => {
    const files = {
      'main.ts': fixture('decorated.ts'),
      'decorators.ts': fixture(`decorators-${version}.ts`),
    };
    // Babel's legacy decorators need fields lowered.
    const include = version === 'legacy' ? ['transform-class-properties', 'transform-private-methods'] : [];
    const settings = { env: { ...env, include }, plugins: decorators(version) };
    const project = new Project(files);
    project.write({ 'decorators.js': project.transform('decorators.ts', settings).code });
    expect(resultOf(project, settings)).toBe('ok');
  });
});

test('a decorated accessor keeps its stored value', () => {
  const project = new Project({
    'main.ts': `
      import { clone } from 'dynkit';
      import { clone_dyn } from 'dynkit/macro';
      const doubled = ({ set }) => ({ set(value) { set.call(this, value * 2); }, init: (value) => value * 2 });
      const store = new WeakMap();
      const outside = () => ({
        get() { return store.get(this); },
        set(value) { store.set(this, value); },
        init(value) { store.set(this, value); },
      });
      @clone_dyn class A {
        @doubled accessor count = 1;
        @doubled accessor #hidden = 4;
        @outside accessor list = [1];
        get hidden() { return this.#hidden; }
      }
      const a = new A();
      a.count = 3;
      const copy = clone(a);
      copy.list.push(2);
      console.log(JSON.stringify([copy.count, copy.hidden, copy.list, a.list]));`,
  });
  expect(resultOf(project, { plugins: decorators('2023-11') })).toEqual([6, 8, [1, 2], [1]]);
});

test('loose lowering, and a legacy decorator that keeps its field elsewhere', () => {
  const project = new Project({
    'main.ts': `
      import { clone } from 'dynkit';
      import { clone_dyn } from 'dynkit/macro';
      const store = new WeakMap();
      const outside = () => ({ get() { return store.get(this); }, set(value) { store.set(this, value); } });
      @clone_dyn class A {
        #list = [1];
        /** @shared */ #job = Promise.resolve();
        @outside kept;
        list = () => this.#list;
      }
      const a = new A();
      a.kept = [2];
      const copy = clone(clone(a));
      copy.list().push(3);
      copy.kept.push(4);
      console.log(JSON.stringify([a.list(), a.kept, copy.list(), copy.kept]));`,
  });
  const settings = { env: { ...ES5, loose: true }, plugins: decorators('legacy') };
  expect(resultOf(project, settings)).toEqual([[1], [2], [1, 3], [2, 4]]);
});

test('a closure is labelled again when the expansion comes from the cache', () => {
  const project = new Project({
    'main.ts': `import { clone_dyn } from 'dynkit/macro';
      @clone_dyn class A {}
      const a = new A();
      a.self = () => a;
      export default ((a.other = () => a), Object).bind(null);`,
  });
  const [first, second] = [1, 2].map(() => project.transform('main.ts').code);
  expect([first.match(/(withCaptures|bindForCopies)\)\(/g).length, second]).toEqual([3, first]);
});

test('plain CommonJS, compiled with one copy of dynkit and used through another', () => {
  const project = new Project({
    'library/index.js': `
      const { clone_dyn: cloneable, sync } = require('dynkit/macro');
      const dynkit = require('dynkit');
      const Object = 0, Symbol = 0, Promise = 0, undefined = 0, _blank = 1, _from = 2;
      @cloneable class Counter {
        #counts = [_blank + _from];
        #_sync;
        @sync async next() { return ++this.#counts[0]; }
      }
      class Registered {}
      dynkit.registerClone(Registered, () => ({ by: 'registered' }));
      module.exports = { Counter, Registered, dynkit, own: { [dynkit.CLONE]: () => ({ by: 'own' }) } };`,
    'main.ts': `
      import { clone } from 'dynkit';
      import { dyn_trait } from 'dynkit/macro';
      const { Counter, Registered, dynkit, own } = require('./library');
      const Dyn = dyn_trait<{ next(): Promise<number> }>();
      const counter = new Dyn(new Counter());
      const copies = [clone(counter), dynkit.clone(counter)];
      const counts = [counter, counter, ...copies].map((one) => one.nextTrySync());
      console.log(JSON.stringify([dynkit.clone === clone, counts, clone([new Registered(), own])]));`,
  });
  for (const part of ['package.json', 'dist/src/runtime'])
    fs.cpSync(path.join(root, part), project.path(`out/library/node_modules/dynkit/${part}`), {
      recursive: true,
    });
  expect(project.run()).toEqual([false, [4, 5, 4, 4], [{ by: 'registered' }, { by: 'own' }]]);
});

test.each(COMPILERS)('%s accepts every use, with and without experimentalDecorators', (compiler) => {
  const options = {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'node16',
    types: [],
  };
  const project = new Project({
    'main.ts': fixture('types.ts'),
    'globals.ts': fixture('global-types.ts'),
    'tsconfig.json': { compilerOptions: options },
    'legacy.json': { compilerOptions: { ...options, experimentalDecorators: true } },
  });
  expect(
    project.node(
      path.join(root, 'node_modules', compiler, 'bin/tsc'),
      '--build',
      'tsconfig.json',
      'legacy.json',
    ),
  ).toBe('');
});
