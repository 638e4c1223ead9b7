// A consumer must never hold a second copy of state.
import { nodeRequire } from '../support/project';
import { BARE_CONFIG, moduleFiles, packageFiles, SMALL_CONFIG, Workspace } from './workspace';

const { bundleCode } = nodeRequire('./dist/src/dylo/extract/code.js');
const { planConsumer } = nodeRequire('./dist/src/dylo/extract/plan.js');
const { readSettings, withPrograms } = nodeRequire('./dist/src/dylo/extract/programs.js');
const { View } = nodeRequire('./dist/src/dylo/extract/view.js');
const { withChecker } = nodeRequire('./dist/src/typescript/process.js');

const CHANGED = /is changed by the module/;
const HANDED_ON = /reaches code that may change it[^]*wrap each object in it in Object\.freeze/;
const FROM_PACKAGE = /comes from a package[^]*make it a function that returns a new one/;

const STATS = 'export const A = { n: 0 };';
const ROWS = "export const A = [{ id: 'a', n: 0 }];";
const FROZEN = 'export const A = Object.freeze({ n: 0 });';

/** What is exported, what a method of the module does with it, and the refusal. */
const REFUSED = [
  [ROWS, 'A.forEach((row) => row.n++)', CHANGED],
  [ROWS, 'function bump(row: { n: number }) { row.n++; } A.forEach(bump)', CHANGED],
  [ROWS, "A.find(({ id }) => id === 'a')!.n++", CHANGED],
  [ROWS, '[...A].reverse()[0].n++', CHANGED],
  [ROWS, 'A.filter((row) => row.n).map((row) => delete (row as any).n)', CHANGED],
  [ROWS, 'A.sort()', CHANGED],
  [ROWS, 'A.map((row) => row)[0].n++', HANDED_ON],
  [ROWS, 'A.forEach(lib.use)', HANDED_ON],
  [ROWS, 'lib.use(...A)', HANDED_ON],
  ['export const A = [1];', 'A.forEach((n, index, all) => all.push(n))', CHANGED],
  ["export const A = new Map([['a', [1]]]);", "A.get('a')!.push(2)", CHANGED],
  ["export const A = new Map([['a', [1]]]);", 'for (const [, list] of A) list.pop()', CHANGED],
  ["export const A = new Map([['a', [1]]]);", 'A.values().next().value!.pop()', HANDED_ON],
  [STATS, 'const get = () => A; get().n++', HANDED_ON],
  [STATS, 'return A', HANDED_ON],
  [STATS, 'this.held = A', HANDED_ON],
  [STATS, 'lib.use({ A })', HANDED_ON],
  [STATS, 'class Box { constructor(readonly held = A) {} }', HANDED_ON],
  [STATS, 'let alias = A; alias.n++', CHANGED],
  [STATS, 'const box = { list: [A] }; box.list[0].n++', CHANGED],
  [STATS, '(this.held ?? A).n++', CHANGED],
  [STATS, 'Object.assign(A, { n: 1 })', CHANGED],
  [STATS, 'function bump(to = A) { to.n++; }', CHANGED],
  [STATS, 'function own(to: { n: number }) { if (to.n) to = { ...to }; to.n++; } own(A)', CHANGED],
  [STATS, 'const same = (a: object, b: object) => a === b; same(A, this)', /is compared by identity/],
  [`${STATS} import * as all from './self';`, 'lib.use(all)', HANDED_ON],
  ['export const A = { n: 0 } as const;', 'const get = (): { n: number } => A; get().n++', HANDED_ON],
  ['export const A = Object.freeze({ list: [1] });', 'lib.use(A)', HANDED_ON],
  ['export const A: Record<string, number> = JSON.parse("{}");', 'lib.use(A)', HANDED_ON],
  ['export const { A, B } = { A: [1], B: [1] };', 'A.pop()', CHANGED],
  ['export namespace A { export const list = [1]; }', 'A.list.pop()', CHANGED],
  ['export class A {}', 'function mix(to: any) { to.prototype.run = 1; } mix(A)', CHANGED],
  ['export const A = (() => { const state = { n: 0 }; return () => state.n++; })();', '', CHANGED],
  ['const from = (n: number) => () => n++; export const A = from(1);', '', CHANGED],
  ['class Keys { static make() { return Symbol(); } } export const A = Keys.make();', '', /holds a Symbol/],
  ['export const A = lib.uuid();', '', /calls lib\.uuid\(\)/],
  ['export const A = lib.randomText(8);', '', /calls lib\.randomText\(\)/],
  [STATS, 'const box = { A, bump() { this.A.n++; } }; box.bump()', CHANGED],
  ['function next(this: any) { this.n++; } export const A = { n: 0, next };', 'A.next()', CHANGED],
  [ROWS, '[[A]].flat()[0].pop()', CHANGED],
  [`${STATS} import { A as B } from './self';`, 'B.n++', CHANGED],
  ["export default { n: 0 }; import B from './self';", 'B.n++', CHANGED],
  [
    "import * as dual from 'dual'; export const A = (a: object) => a instanceof dual.Fault;",
    '',
    /export `Fault` from the entry/,
  ],
  ['export const A = lib.store();', 'A.emit()', FROM_PACKAGE],
  ['export const A = lib.counter();', 'A()', FROM_PACKAGE],
  ['export const A = () => lib.store(); if (A) lib.use();', '', /which the module sets up/],
  ["import 'lib/german'; export const A = () => lib.uuid();", '', /which the module sets up/],
];

const ACCEPTED = [
  [STATS, 'lib.use({ ...A, ...this.held }, A.n, Object.keys(A), JSON.stringify(A), Object.assign({}, A))'],
  [STATS, 'function read({ n } = A) { return n; } const copy = { ...A }; copy.n = read(A); return copy'],
  [ROWS, "for (const { n } of A) lib.use(n); return A.find((row) => row.id === 'a')?.n"],
  [ROWS, 'return [...A].sort((a, b) => a.n - b.n).map((row) => ({ ...row }))'],
  [ROWS, 'return A.reduce((all, row) => { all[row.id] = row.n; return all; }, {} as any)'],
  ["export const A = ['a'];", "lib.use(...A); return A.indexOf('a') > 0 ? A.slice() : A.map(String)"],
  ["export const A = ['a'] as const;", 'lib.use(A)'],
  ["export const A = new Set(['a']);", "return A.has('a') && [...A]"],
  ["export const A: ReadonlyMap<string, number> = new Map([['a', 1]]);", 'return A'],
  [FROZEN, 'function own(to: { n: number }) { to = { ...to }; to.n++; } own(A)'],
  [FROZEN, 'lib.use(A); this.held = A; return A'],
  ['export const A: { n: number } = Object.freeze({ n: 0 });', 'return A'],
  ['export const A: readonly Readonly<{ n: 0 }>[] = [Object.freeze({ n: 0 })];', 'return A[0]'],
  ['const B = { n: 0 }; export const A = { all: [B] };', 'return A.all[0].n'],
  [
    'export const A = { twice: (n: number) => n * 2, one() { return this.twice(1); } };',
    'lib.use(A.twice, A.one())',
  ],
  [
    'export enum A { Low } export class B extends Error { static readonly codes = [1]; }',
    'lib.use(A); throw new B()',
  ],
  ["export const A = /a/g, B = new Intl.NumberFormat('en');", "lib.use(A, B, A.test('a'), B.format(1))"],
  ['export const A = lib.store();', ''],
  ["import 'lib/theme.css'; import 'dual'; export const A = lib.seconds('2 days');", ''],
  ['export const A: Readonly<lib.Store> = lib.store();', 'A.emit(); return A'],
];

const sourceOf = (exported, body) => `import * as lib from 'lib';
  ${exported}
  /** @dylo */ export class ModImpl { private held: any; run() { ${body} } }`;

const LIB = packageFiles(
  'lib',
  `export interface Store { emit(): void } export function store(): Store; export function counter(): () => number;
   export function randomText(length: number): string; export function seconds(text: string): number;
   export function uuid(): string; export function use(...values: unknown[]): void; export const settings: { n: number };`,
  'exports.settings = { n: 1 };',
);

const DUAL = {
  ...packageFiles('dual', 'export class Fault {}', 'exports.Fault = class {};', {
    exports: { types: './index.d.ts', import: './index.mjs', require: './index.js' },
  }),
  'node_modules/dual/index.mjs': 'export class Fault {}',
};

/** By source, the message of its refusal, if it has one. One program holds them all. */
let refusals;
beforeAll(() => {
  const sources = [...REFUSED, ...ACCEPTED].map(([exported, body]) => sourceOf(exported, body));
  const files = Object.fromEntries(
    sources.map((text, at) => [`${at}.ts`, text.replace('./self', `./${at}`)]),
  );
  const project = new Workspace({ ...SMALL_CONFIG, ...LIB, ...DUAL, ...files });
  const entries = Object.keys(files).map((file) => project.path(file));
  const settings = withChecker((api) => readSettings(api, project.directory, entries[0]));
  withPrograms(settings, (open, api) => {
    const program = open(entries);
    const refusalOf = (entry) => {
      const view = new View(api, program, entry);
      try {
        bundleCode(view, planConsumer(view));
        return 'none';
      } catch (error) {
        return error.remedy ? error.message : error.stack;
      }
    };
    refusals = new Map(sources.map((text, at) => [text, refusalOf(entries[at])]));
  });
});

test.each(REFUSED)('refuses %s with %s', (exported, body, refusal) => {
  expect(refusals.get(sourceOf(exported, body))).toMatch(refusal);
});

test.each(ACCEPTED)('accepts %s with %s', (exported, body) => {
  expect(refusals.get(sourceOf(exported, body))).toBe('none');
});

test("the application cannot change a copy, and a package's own objects are left alone", async () => {
  const exported = `export const defaults = { limits: [1], codec: JSON }, names = new Set([{ n: 1 }]);
    export class Page { static readonly sizes = [1]; }
    const inner = lib.settings;
    export const outer = { inner };`;
  const workspace = new Workspace({ ...SMALL_CONFIG, ...LIB, ...moduleFiles('a', sourceOf(exported, '')) });
  await workspace.gen();
  const { defaults, names, Page, outer } = require(workspace.path('packages/a'));
  expect(() => (defaults.limits = [])).toThrow('read only');
  expect(() => defaults.limits.push(2)).toThrow('not extensible');
  expect(() => Page.sizes.push(2)).toThrow('not extensible');
  expect(() => names.clear()).toThrow('This constant is a copy, and its module would not see the change.');
  expect([...names, outer.inner, defaults.codec, Page, Page.prototype].map(Object.isFrozen)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("an exported class of a package with two builds is linked to the module's", async () => {
  const source = `import { Fault } from 'dual';
    export { Fault };
    export const isFault = (value: object) => value instanceof Fault;
    /** @dylo */ export class ModImpl { fault() { return new Fault(); } }`;
  const workspace = new Workspace({
    ...BARE_CONFIG,
    ...DUAL,
    ...moduleFiles('a', source, { type: 'module' }),
  });
  await workspace.gen();
  workspace.buildModule('a', 'esm');
  const body = `const { Fault, isFault, load } = require('a');
    const fault = (await load()).fault();
    return [fault.constructor === Fault, fault instanceof Fault, isFault(fault), isFault({})];`;
  expect(workspace.evaluate(body)).toEqual([false, true, true, false]);
});
