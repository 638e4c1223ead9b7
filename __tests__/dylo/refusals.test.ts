import fs from 'node:fs';
import { BARE_CONFIG, EMPTY_MOD, moduleFiles, packageFiles, Workspace } from './workspace';

const beside = (code) => `${code}\n${EMPTY_MOD}`;
const mod = (members) => `/** @dylo */\nexport class ModImpl {\n${members}\n}`;
const HEAVY = "import { heavy, type Token } from 'heavy';\n";

const REFUSED = {
  'no-entry': {},
  'no-mod-impl': 'export const a = 1;',
  'empty-entry': '',
  untagged: 'export class ModImpl {}',
  'near-miss': '// @dylo\nexport class ModImpl {}',
  'bad-class-name': beside('/** @dylo */\nexport class Parser {}'),
  'tagged-function': beside('/** @dylo */\nexport function parseImpl() {}'),
  'constructor-argument': mod('constructor(size: number) {}'),
  'inherited-argument':
    'class Base { constructor(size: number) {} }\n/** @dylo */\nexport class ModImpl extends Base {}',
  'private-constructor': mod('private constructor() {}'),
  abstract: '/** @dylo */\nexport abstract class ModImpl {}',
  generic: '/** @dylo */\nexport class ModImpl<T> { value?: T }',
  'then-method': mod('then() {}'),
  'load-clash': beside('export function load() {}'),
  'interface-clash': beside('export interface Mod {}'),
  syntax: beside('export const = 1;'),
  'type-error': mod('run(value: Missing): void {}'),
  'lost-type': `import { parse } from 'not-installed';\n${mod('run() { return parse(); }')}`,
  'leak-written': HEAVY + mod('lex(text: string): Token { return heavy(); }'),
  'leak-inferred': "import { heavy } from 'heavy';\n" + mod('lex() { return heavy(); }'),
  'leak-deep': {
    'index.ts': "import type { Tree } from './tree';\n" + mod('parse(): Tree { throw 1; }'),
    'tree.ts': `${HEAVY}export interface Tree {\nroot: Token }`,
  },
  'leak-code': beside(`${HEAVY}export function raw(): string { return heavy().raw; }`),
  'leak-reexport': beside("export * from 'heavy';"),
  'leak-global': HEAVY + mod('run(value: HeavyGlobal) { heavy(); }'),
  'unwritable-type': mod('make() { return new (class { private secret = 1 })(); }'),
  'class-as-value': mod('type?: typeof ModImpl;'),
  symbol: beside("export const KEY = Symbol('key');"),
  'symbol-from-call': beside('const make = () => Symbol();\nexport const KEY = make();'),
  let: beside('export let count = 0;'),
  'hidden-let': beside('let count = 0;\nexport const next = () => ++count;'),
  closure: beside('export const next = (() => { let n = 0; return () => n++; })();'),
  map: beside('export const cache = new Map<string, number>();'),
  'empty-array': beside('export const seen: string[] = [];'),
  written: `export const stats = { calls: 0 };\n${mod('run() { stats.calls++; }')}`,
  pushed: {
    'index.ts': `import * as all from './list';\nexport { list } from './list';\n${mod('run() { all.list.push(2); }')}`,
    'list.ts': 'export const list = [1];',
  },
  'written-by-pattern': `export const at = { x: 1 };\n${mod('run() { ({ y: [at.x] } = { y: [2] }); }')}`,
  'written-by-alias': `export const store = { items: [1] };\n${mod('run() { const { items } = store; items.push(2); }')}`,
  'written-in-loop': `export const rows = [{ n: 1 }];\n${mod('run() { for (const row of rows) row.n++; }')}`,
  'written-by-call': beside(
    'export const table = { a: 1 };\nconst fill = (to: { a: number }) => { to.a = 2; };\nfill(table);',
  ),
  'written-by-method': beside('export const counter = { n: 0, next() { return ++this.n; } };'),
  'written-by-static': beside(
    'export class Ids { static readonly seen = [0]; static add() { this.seen.push(1); } }',
  ),
  'written-by-instance': beside(
    'class Log { readonly lines = [0]; add() { this.lines.push(1); } }\nexport const log = new Log();',
  ),
  'set-up-by-call': beside(
    "import { money } from 'settable';\nmoney.set(2);\nexport const show = () => money.digits;",
  ),
  'set-up-by-assignment': beside(
    "import { money } from 'settable';\nmoney.digits = 2;\nexport const show = () => money.digits;",
  ),
  'import-only': beside("import { one } from 'import-only-package';\nexport const two = one + 1;"),
  'import-only-reexport': beside("export { one } from 'import-only-package';"),
  'bare-object': beside('export const registry: Record<string, 1> = Object.create(null);'),
  'symbol-in-callback': beside("export const KEYS = ['a'].map((name) => Symbol(name));"),
  'symbol-in-field': beside('class Key { readonly id = Symbol() }\nexport const KEY = new Key();'),
  sentinel: `export const NONE = { none: true };\n${mod('isNone(value: object) { return value === NONE; }')}`,
  'unwritable-after-docs': mod(
    '/** A. */ a() {} /** B. */ b() {} /** C. */ c() { return new (class { private secret = 1 })(); }',
  ),
  instance: beside('class Counter { n = 0 }\nexport const counter = new Counter();'),
  'static-field': beside('export class Id { static last = 0 }'),
  clock: beside('export const START = Date.now();'),
  'private-field': beside('export class Box { #value = 1 }'),
  'import-meta': beside('export const here = () => import.meta.url;'),
  dirname: beside('export const here = (): string => __dirname;'),
  'top-level-await': beside('export const value = await Promise.resolve(1);'),
  macro: beside("import { type_of } from 'dynkit/macro';\nexport const info = type_of<string>();"),
  json: {
    'index.ts': beside("import data from './data.json';\nexport const size = data.size;"),
    'data.json': '{ "size": 1 }',
  },
  injected: beside('declare const VERSION: string;\nexport const version = VERSION;'),
  'declaration-file': {
    'index.ts': beside("export { old } from './old.js';"),
    'old.d.ts': 'export declare const old: 1;',
  },
  'lost-star': beside("export * from 'not-installed';"),
  'lost-value': {
    'index.ts': beside("import { a } from './a';\nexport const b: number = a;"),
    'a.ts': 'export {};',
  },
  'lost-file': `import type { A } from './a';\n${mod('run(a: A) {}')}`,
  'other-module': `import type { Id } from 'mod-type-brand';\n${mod('run(id: Id) {}')}`,
  'own-consumer': `import type { Id } from 'own-consumer';\n${mod('run(id: Id) {}')}`,
  'uses-dylo-class': `${EMPTY_MOD}\nexport const create = () => new ModImpl();`,
  'uses-impl': beside('/** @impl */\nexport const inner = 1;\nexport const outer = inner + 1;'),
  'unlinked-class': beside(
    'class Inner extends Error {}\nexport const isInner = (value: unknown) => value instanceof Inner;',
  ),
};

const ACCEPTED = {
  tables: beside(
    "export const A = new Set(['a']), B: readonly string[] = [], C = Object.freeze({ list: [] }), D = /x/, E = new Intl.NumberFormat('en');",
  ),
  'value-object': beside(
    'export class Vector { static readonly ZERO = new Vector(0); constructor(readonly x: number) {} add(other: Vector) { return new Vector(this.x + other.x); } }\nVector.ZERO.add(Vector.ZERO);',
  ),
  'local-state': beside(
    'function sum(n: number) { let total = 0; while (n) total += n--; return total; }\nexport const TEN = sum(4), fresh = () => Symbol();',
  ),
  'changed-copies': `export const BASE = { n: 1, inner: { n: 1 } };
    function own(given: { n: number }) { const options = { ...given }; options.n++; }
    function bump(options: { n: number }) { options.n++; }
    export const counter = () => ({ n: 0, next() { return ++this.n; } });
    export const mixin = { reset(this: { n: number }) { this.n = 0; } };
    ${mod('run() { let { n } = BASE; const { inner, ...rest } = BASE; rest.n = n++; own(BASE); bump({ ...BASE }); return n === BASE.n || BASE.inner === undefined; }')}`,
  'docs-on-one-line': `export interface Pair { /** A. */ a: 1; /** B. */ b: 2 } /** Side. */ export enum Side { Left,/** Right. */Right }
    ${mod('constructor(/** Size. */ public size = 1) {} /** C. */ c() {} /** Secret. */ private d() {} /** E. */ e() {}')}`,
  'impl-on-one-overload': mod(
    'run(a: 1): void;\nrun(a: 2): void;\n/** @impl */\nrun(a: number) {}\nget size() { return 1; }\n/** @impl */\nset size(to) {}\nkept() {}',
  ),
  'type-brand': `declare const brand: unique symbol;\nexport type Id = string & { [brand]: true };\n${mod("id() { return 'a' as Id; }")}`,
  'unwritable-elsewhere': beside('/** @impl */\nexport const inner = new (class { private secret = 1 })();'),
  'type-cycle': {
    'index.ts': beside("export * from './base';\nexport * from './leaf';"),
    'base.ts': "import { Leaf } from './leaf';\nexport class Base { leaf?: Leaf }",
    'leaf.ts': "import { Base } from './base';\nexport class Leaf extends Base {}",
  },
  'path-alias': {
    'index.ts': `import { one } from '@shared/one';\nexport const two = one + 1;\n${EMPTY_MOD}`,
  },
  'written-any': `import { parse } from 'not-installed';\n${mod('run(): any { return parse(); }')}`,
  'anonymous-default': beside('export default class { a = 1 }'),
  'default-value': beside('export default { a: 1 };'),
  'own-global': {
    'index.ts': mod('run(a: Ambient, b: Augmented) {}') + '\ndeclare global { interface Augmented { b: 1 } }',
    'ambient.d.ts': 'interface Ambient { a: 1 }',
  },
  javascript: {
    'index.js':
      '/** @dylo */\nexport class ModImpl {\n/** @param {number} n */\ntwice(n) { return n * 2; } }\nexport const A = 1;',
  },
  shadowing: {
    'index.ts': `import type { T as Outer } from './t';\n${mod('run<T>(a: T, b: Outer) {}')}`,
    't.ts': 'export interface T { t: 1 }',
  },
  'unexported-dylo': `/** @dylo */\nclass PageImpl { size = 1 }\n/** @dylo */\nclass UnusedImpl {}\ninterface Page { other: 1 }\n${mod('open(page: Page) { return new PageImpl(); }')}`,
};

/** A global, or an array. */
const NEEDS_LIBRARY = /\b(Symbol|Map|Set|Date|Object|Error|Promise|Record)\b|\[/;

let workspace;
let result;
beforeAll(async () => {
  const compilerOptions = { module: 'preserve', paths: { '@shared/*': ['./shared/*'] } };
  const modules = Object.entries({ ...REFUSED, ...ACCEPTED }).map(([name, sources]) => ({
    ...moduleFiles(name, sources, { dylo: { impl: ['heavy'] } }),
    [`packages/mod-${name}/tsconfig.json`]: {
      extends: '../../tsconfig.json',
      compilerOptions: NEEDS_LIBRARY.test(JSON.stringify(sources))
        ? { lib: ['es2022'], types: [] }
        : BARE_CONFIG['tsconfig.json'].compilerOptions,
    },
  }));
  workspace = new Workspace({
    ...BARE_CONFIG,
    'tsconfig.json': { compilerOptions },
    ...packageFiles('import-only-package', 'export const one: 1;', '', {
      type: 'module',
      exports: { import: './index.js' },
    }),
    ...packageFiles('settable', 'export const money: { digits: number; set(digits: number): void };'),
    'shared/one.ts': 'export const one = 1;',
    ...Object.assign({}, ...modules),
    ...packageFiles(
      'heavy',
      'export interface Token { raw: string } export function heavy(): Token; declare global { interface HeavyGlobal {} }',
    ),
  });
  result = await workspace.dylo(['gen']);
});

test.each(Object.keys(REFUSED))('refuses %s', (name) => {
  expect(result.status).toBe(1);
  const message = result.stderr.split(/^(?=mod-[\w-]+: )/m).find((text) => text.startsWith(`mod-${name}: `));
  expect(message).toMatchSnapshot();
  expect(fs.existsSync(workspace.path(`packages/${name}`))).toBe(false);
});

test.each(Object.keys(ACCEPTED))('accepts %s, though other modules fail', (name) => {
  expect(result.stderr).not.toContain(`mod-${name}: `);
  const types = workspace.read(`packages/${name}/index.d.ts`);
  expect(types.slice(types.indexOf('\n') + 1, types.indexOf('/** Loads'))).toMatchSnapshot();
  expect(require(workspace.path(`packages/${name}`)).load).toBeInstanceOf(Function);
});
