// What each compiler does to generated code in a set-up that its own manual describes.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { FEATURES } = require('./support/features');
const { Project, reportIn } = require('./support/project');
const { BABEL, DYNKIT, VITE } = require('./support/tools');

const printing = (value) => `console.log('report', JSON.stringify(${value}));`;

/** A project whose sources are `files`. */
function projectOf(context, files, compilerOptions = {}) {
  const project = new Project(context, 'app');
  project.remove('src');
  for (const [file, text] of Object.entries(files)) project.write(file, text);
  const defaults = {
    strict: true,
    target: 'es2022',
    module: 'node16',
    lib: ['es2022', 'webworker'],
    types: [],
  };
  project.write(
    'tsconfig.json',
    JSON.stringify({
      compilerOptions: { ...defaults, skipLibCheck: true, rootDir: 'src', outDir: 'out', ...compilerOptions },
      include: ['src'],
    }),
  );
  return project;
}

/** `dynkit build` compiles with its own TypeScript where the project's is version 7. */
const COMPILERS = {
  'TypeScript 5.9': () => {},
  'TypeScript 7': (project) =>
    project.write('node_modules/typescript/package.json', '{ "version": "7.0.0" }'),
};

const CLASSES = `import { clone } from 'dynkit';
  import { clone_dyn, dyn_trait, sync } from 'dynkit/macro';
  import 'reflect-metadata';
  let made = 0;
  @clone_dyn class Shape {
    #tags: string[];
    constructor({ tags }: { tags: string[] }, readonly order = ++made) { this.#tags = tags; }
    get tags() { return this.#tags; }
  }
  @clone_dyn class Circle extends Shape {
    #radius: number;
    grow = () => ++this.#radius;
    constructor(radius: number) { super({ tags: ['round'] }); this.#radius = radius; }
  }
  @clone_dyn class Ring extends Circle {
    #holes = [1];
    constructor(size: { radius: number }) {
      const { radius } = size;
      if (radius < 0) throw new RangeError();
      super(...([radius * 2] as const));
    }
    get holes() { return this.#holes; }
  }
  @clone_dyn class Fault extends Error {
    #code: number;
    constructor(code: number) { super('fault ' + code); this.#code = code; }
    get code() { return this.#code; }
  }
  const marked = (..._: unknown[]) => {};
  class Service {
    @marked @sync async written(): Promise<number> { return 1; }
    @sync @marked async inferred() { return 2; }
    @sync async injected(@marked id: number) { return id; }
  }
  const [circle, ring] = [new Circle(1), new Ring({ radius: 2 })];
  const copies = clone([circle, ring, new Fault(7)] as const);
  const service = new (dyn_trait<Service>())(new Service());
  ${printing(`{
    grown: [copies[0].grow(), copies[0].grow(), circle.grow(), copies[1].grow()],
    copied: [copies[1].tags, copies[1].holes, copies[1].holes !== ring.holes, copies[1].order, made, copies[2].code],
    results: ['written', 'inferred', 'injected'].map(
      (name) => Reflect.getMetadata('design:returntype', Service.prototype, name)?.name),
    calls: [service.writtenTrySync(), service.inferredTrySync(), service.injectedTrySync(3)],
  }`)}`;

const JSX = `/** @jsx h */
  import { type_of } from 'dynkit/macro';
  const h = (tag: string, _: null, text: string) => ({ tag, text });
  declare global { namespace JSX { interface IntrinsicElements { b: object } } }
  const { text } = type_of<Date>();
  ${printing('<b>{text}</b>')}`;

const PATTERN = `import { type_of } from 'dynkit/macro';
  const named = (text: string) => (..._: unknown[]) => { ${printing('{ text }')} };
  export class Pairs { add(@named(type_of<[1, 2]>().text) [a, b]: number[]) { return [a, b]; } }`;

for (const [name, choose] of Object.entries(COMPILERS)) {
  void test(`dynkit build with ${name}: lowered fields, decorators with metadata, and a JSX pragma`, async (context) => {
    const project = projectOf(
      context,
      { 'src/classes.ts': CLASSES, 'src/view.tsx': JSX, 'src/pattern.ts': PATTERN },
      { target: 'es2020', experimentalDecorators: true, emitDecoratorMetadata: true, jsx: 'react' },
    );
    choose(project);
    await project.node(DYNKIT, 'build');
    assert.deepEqual(reportIn(await project.node('out/classes.js')), {
      grown: [2, 3, 2, 5],
      copied: [['round'], [1], true, 2, 2, 7],
      results: ['Promise', 'Promise', 'Promise'],
      calls: [1, 2, 3],
    });
    assert.deepEqual(reportIn(await project.node('out/view.js')), { tag: 'b', text: 'Date' });
    assert.deepEqual(reportIn(await project.node('out/pattern.js')), { text: '[1, 2]' });
  });

  void test(`dynkit build with ${name} expands a package that lies under node_modules`, async (context) => {
    const outer = new Project(context, 'app');
    choose(outer);
    const home = 'node_modules/@acme/features';
    outer.add('features', home);
    outer.write(
      `${home}/tsconfig.json`,
      outer
        .read('tsconfig.build.json')
        .replace('./tsconfig.json', '../../../tsconfig.json')
        .replace(/}\s*$/, ', "include": ["src"] }'),
    );
    outer.remove(`${home}/src/page.ts`);
    const isBuilt = async () => {
      assert.deepEqual(reportIn(await outer.node(`${home}/out/main.js`)), FEATURES);
      outer.remove(`${home}/out`);
    };
    await outer.node(DYNKIT, 'build', '--project', home);
    await isBuilt();
    // As in its own `postinstall` script.
    await outer.node(
      '-e',
      `process.chdir('${home}'); process.argv = ['', '', 'build']; require('${DYNKIT}');`,
    );
    await isBuilt();
  });
}

void test('Vite keeps a JSX pragma first', async (context) => {
  const project = projectOf(
    context,
    { 'src/view.tsx': JSX, 'src/main.ts': "import './view';" },
    { jsx: 'react' },
  );
  project.edit('package.json', 'false', 'true');
  await project.node(VITE, 'build');
  assert.deepEqual(reportIn(await project.node('out/main.js')), { tag: 'b', text: 'Date' });
});

void test('copies keep the collections of core-js, under transform-runtime', async (context) => {
  const project = projectOf(context, {
    'src/main.ts': `import { clone } from 'dynkit';
      import { clone_dyn, type_of } from 'dynkit/macro';
      interface Index { tags: Set<{ name: string }>; sizes: Map<string, number[]> | null }
      const index: Index = { tags: new Set([{ name: 'a' }]), sizes: new Map([['a', [1]]]) };
      const describe = ({ tags, sizes }: Index) =>
        [[...tags], [...sizes!], tags instanceof Set, sizes instanceof Map, sizes!.get('a') === index.sizes!.get('a')];
      ${printing(`{
        isPolyfill: Set !== globalThis['Se' + 't'.trim()],
        declared: describe(clone_dyn<Index>({ declared: true })(index)),
        either: [...clone_dyn<Set<Date> | Set<string>>({ declared: true })(new Set(['b']))],
        general: describe(clone(index)),
        encoded: type_of<Index>({ codecs: true }).encode(index),
      }`)}`,
  });
  project.edit(
    'babel.config.js',
    '.filter(Boolean)',
    ".concat([['@babel/plugin-transform-runtime', { corejs: 3 }]])",
  );
  // An old target makes Babel put the polyfills in.
  project.edit('babel.config.js', "{ node: 'current' }", "{ ie: '11' }");
  await project.node(...BABEL);
  const copy = [[{ name: 'a' }], [['a', [1]]], true, true, false];
  assert.deepEqual(reportIn(await project.node('out/main.js')), {
    isPolyfill: true,
    declared: copy,
    either: ['b'],
    general: copy,
    encoded: { tags: [{ name: 'a' }], sizes: { a: [1] } },
  });
});

void test("Metro builds every macro with React Native's Babel preset", async (context) => {
  const project = new Project(context, 'app', { env: { ENTRY: '' } });
  project.remove('src');
  project.add('features/src', 'src');
  project.write('babel.config.js', "module.exports = { presets: ['module:@react-native/babel-preset'] };");
  project.write(
    'src/main.ts',
    `import { intercept } from 'dynkit/macro';
     import { report } from './report';
     @intercept((call) => call.proceed() * 2) class Prices { of(count: number) { return count; } }
     report().then((all) => { ${printing('{ ...all, price: new Prices().of(4) }')} });`,
  );
  await project.node('tools/metro.js');
  assert.deepEqual(reportIn(await project.node('out/main.js')), { ...FEATURES, price: 8 });
});
