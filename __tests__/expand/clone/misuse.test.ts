import { buildError, nodeRequire, Project } from '../../support/project';

const IMPORT = "import { clone_dyn } from 'dynkit/macro';\n";
const inClass = (members) => `${IMPORT}@clone_dyn class A extends B {\n${members}\n}`;

test.each([
  '@clone_dyn() class A {}',
  'class A { @clone_dyn m() {} }',
  '@clone_dyn @clone_dyn class A {}',
  'clone_dyn(class A {});',
  'clone_dyn<Missing>();',
  'const f = clone_dyn;',
])('%s', (source) => {
  expect(buildError(IMPORT + source)).toMatchSnapshot();
});

test.each([
  '// @shared\na = {};',
  '/* @shared */ a = {};',
  '/** @Shared */ #a = {};',
  'a = {}; /** @shared */\nb = {};',
  'a = {} /** @shared */;',
  'constructor(\npublic a, // @shared\npublic b,\n) {}',
  '/** @shared */ m() {}',
  '/** @shared */ static a = {};',
  'constructor(/** @shared */ a) {}',
  'handlers = { a: () => this.x };',
  'constructor() { super(() => this.x); }',
  'save = () => this.x;\nlater = debounce(this.save);',
])('%j', (members) => {
  expect(buildError(inClass(members))).toMatchSnapshot();
});

test('@shared in a syntax tree that comes without its text', () => {
  const babel = nodeRequire('@babel/core');
  const options = { configFile: false, plugins: [nodeRequire.resolve('dynkit/babel')] };
  const tree = babel.parseSync(inClass('/** @shared */ a = {};'), options);
  expect(() => babel.transformFromAstSync(tree, undefined, options)).toThrow(
    'Marks are read from the source text',
  );
});

describe('a closure over `this`', () => {
  const project = new Project();
  const compile = (members) => project.transform('main.ts', { text: inClass(members) }).code;
  const inConstructor = (body) => `#f; constructor(p, public q) { super(); ${body} }`;

  test.each([
    'f = debounce(() => this.x);',
    'f = debounce(this.m.bind(this));',
    'f = ok ? () => super.m() : null;',
    'f = list.map((x) => () => this.x);',
    'f = (() => () => this.x)();',
    'f = [() => this.x].filter(Boolean);',
    'f = this.make(); make() { return () => this.x; }',
    'f = this.made; get made() { return this.#make(); } #make() { return () => this.m(); }',
    'constructor() { this.init(); } init() { this.init(); this.f = () => this.x; }',
    'constructor(p) { p.forEach((x) => this.add(x)); } add(x) { this.all.push(() => this.x); }',
    'accessor f = new Watcher(() => this.x);',
    'constructor(public f = () => this.x) {}',
    ...[
      'this.f = () => this.x;',
      'this.#f ??= (() => this.x) as any;',
      'const f = () => this.x; this.f = f;',
      'const f = () => this.x; this.f = function () { f(); };',
      'const { f } = { f: () => this.x }; this.f = f;',
      'const self = this; this.f = function () { return self.x; };',
      'const self = this; function f() { return self.x; } this.f = f;',
      'const self = this; this.f = { get x() { return self.x; } };',
      'const self = this; self.f = () => self.x;',
      'const self = this; this.f = new (class { m() { return self; } })();',
      'this.listeners.push(() => this.x);',
      "this.on('x', () => this.x);",
      "q.on('x', () => this.x);",
      "p.bus.on('x', () => this.x); this.bus = p.bus;",
      'const all = []; all.push(() => this.x); this.all = all;',
      'Object.assign(this, { f: () => this.x });',
      "Object.defineProperty(this, 'x', { get: () => this.#f });",
      'for (const f of [() => this.x]) this.f = f;',
      '[() => this.x].forEach((f) => { this.f = f; });',
      'const all = []; all.push(() => this.x); this.f = all.pop();',
      'const keep = (key, f) => { this[key] = f; }; keep(1, () => this.x);',
      'this.m = this.m.bind(this); this.f = _.debounce(this.m);',
      '[this.f] = [() => this.x];',
      '({ f: this.f } = { f: () => this.x });',
    ].map(inConstructor),
  ])('is refused: %s', (members) => {
    expect(() => compile(members)).toThrow('so a copy would act on its original');
  });

  test.each([
    'f = (() => this.x) as F;',
    'f = function () { return this.x; };',
    'f = { m() { return () => this.x; } };',
    'f = debounce(() => 1);',
    'f = list.map((x) => this.wrap(x)).filter((x) => x !== this.none);',
    'f = (() => this.x)();',
    'f = new Child(this);',
    '/** @shared */ logger; f = this.logger.log.bind(this.logger);',
    'a = () => this.x; f = [this.a];',
    'a = () => this.x; f = new Watcher(this.a); g = list.map(this.a);',
    "a = () => this.x; constructor() { this.bus.on('x', this.a); }",
    'f = this.sum(); sum() { return this.all.reduce((a, b) => a + this.weigh(b), 0); }',
    'constructor() { this.make(); } make() { return () => this.x; }',
    'constructor() { setTimeout(() => this.later()); } later() { this.f = () => this.x; }',
    'f = [() => this.x].map((g) => g());',
    'static f = [() => this];',
    '/** @shared */ bus; constructor() { this.bus.on(() => this.x); }',
    ...[
      'p.forEach((x) => this.items.push(x));',
      'this.total = this.items.reduce((sum, x) => sum + this.weigh(x), 0);',
      'const weigh = (x) => this.weigh(x); this.a = weigh(1); this.b = p.map(weigh);',
      'setTimeout(() => this.tick());',
      "p.bus.on('x', () => this.x); this.name = p.name;",
      'this.m = (this.m as F).bind(this);',
    ].map(inConstructor),
  ])('is no obstacle: %s', (members) => {
    expect(compile(members)).toMatch(/clone(Binding)?Layer/);
  });
});

test.each(['options = { /** @shared */ canvas: {} };', 'options!: { /** @shared */ canvas: object };'])(
  '@shared inside a field is refused: %s',
  (member) => {
    expect(buildError(inClass(member))).toContain('@shared has no effect here.');
  },
);
