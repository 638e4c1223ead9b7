import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, root, spawn } from '../support/project';
import { COMPILERS } from '../support/typecheck';
import { moduleFiles, packageFiles, Workspace } from './workspace';

const SOURCES = {
  'index.ts': `
import { heavy, type Token } from 'heavy';
import type { Shape } from 'light';
import { scale } from 'light';
import type { Modern } from 'esm-only';
import { EventEmitter } from 'node:events';
import { DocumentImpl } from './document';
import type { Options as OtherOptions } from './other';
import * as other from './other';
import { BaseError } from './errors';
import { Greets } from './mixin';

export * from './errors';
export * as units from './units';
export type * from './only-types';
export type { Point } from './point';
export { limit as otherLimit } from './other';
export { scale } from 'light';
/** @impl */
export { internal } from './other';

export interface Options { gfm: boolean }
interface Hidden { secret: 1 }
export enum Level { Low, High }
export const enum Fast { A = 'a' }
const limit = 3, unused = heavy();
export const defaults = { limit, nested: other.limit };
export const { first, second: [renamed] } = { first: 1, second: [2] };
export function double(n: number): number;
export function double(n: string): string;
export function double(n: any) { return typeof n === 'string' ? n + n : scale(n); }
export const TAG = Symbol.for('tag');
export const NAMES: ReadonlySet<string> = new Set(['a']);
export namespace Geometry { export class Circle { radius = 1; } }
export class ParseError extends BaseError {
  private hiddenCount = 0;
  static readonly code = 7;
}
export default function greet() { return 'hello'; }
/** @impl */
export const cache = new Map<string, Token>();

class Base<T> { inherited(value: T) { return [value]; } protected guarded(): Token { return heavy(); } }

/** @dylo */
export class EmitterImpl extends Greets(Base<number>) {}

/**
 * The module.
 * @dylo
 */
export class ModImpl extends Base<string> {
  #state = heavy();
  private token: Token = heavy();
  protected alsoPrivate = 1;
  static create() { return new ModImpl(); }
  readonly version = 2;
  readonly level = Level.High;
  optional?: string;
  constructor(public label = 'x', private tokens: Token[] = []) { super(); }
  get size() { return 1; }
  /** Renders it. */
  render(text: string, options?: Options) { return { text, length: text.length, options }; }
  both(a: Options, b: OtherOptions, c: other.Options, d: import('./other').Options): Hidden { return { secret: 1 }; }
  async first<T extends object>(items: T[]) { return items[0]; }
  pick(key: string): string;
  pick(key: number): number;
  pick(key: unknown) { return key; }
  open(text: string) { return new DocumentImpl(heavy(), text); }
  measure(shape: Shape, modern: Modern, bytes: Buffer, events?: EventEmitter) { return other.make(); }
  fail(): never { throw new ParseError('bad'); }
  circle() { return new Geometry.Circle(); }
  isOurs(error: unknown) { return error instanceof BaseError; }
  chain() { return this; }
  'odd-name'() { return 1; }
  [Symbol.dispose]() {}
  /** @impl */
  debug(): Token { return this.token; }
}`,
  'document.ts': `
import type { Token } from 'heavy';
/** @dylo */ export class DocumentImpl<T> { constructor(private token: Token, readonly value: T) {} /** Copies it. */ copy() { return new DocumentImpl(this.token, [this.value]); } }`,
  'other.ts': `
export interface Options { depth: number }
interface Date { mine: true }
export const limit = 10;
export const make = () => ({ mine: { mine: true } as Date, theirs: new globalThis.Date() });
export let internal = 0;`,
  'errors.ts': 'export class BaseError extends Error {}',
  'units.ts': 'export const KB = 1024; export interface Size { bytes: number } export class Unit {}',
  'only-types.ts': 'export class Secretive { #x = 1; visible = 2 }',
  'point.ts': 'export class Point { x = 0; #y = 0 }',
  'mixin.ts': `export const Greets = <B extends new (...args: any[]) => object>(base: B): B & (new (...args: any[]) => { greet(): string }) =>
    class extends base { greet() { return 'hi'; } };`,
};

const USE = `
import greet, { load, loadSync, defaults, double, Fast, Level, ParseError, units, type Document, type Emitter, type Mod, type Options, type Point, type Secretive } from 'text';
import * as text from 'text';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const check = <_ extends true>() => {};
export async function main(emitter: Emitter, point: Point, secretive: Secretive, size: units.Size) {
  const mod: Mod = await load();
  check<Same<ReturnType<typeof loadSync>, Mod>>();
  check<Same<ReturnType<Mod['render']>, { text: string; length: number; options: Options | undefined }>>();
  check<Same<Mod['version'], 2>>();
  check<Same<Mod['level'], Level.High>>();
  check<Same<keyof Mod, 'inherited' | 'version' | 'level' | 'optional' | 'label' | 'size' | 'render' | 'both' | 'first' | 'pick' | 'open' | 'measure' | 'fail' | 'circle' | 'isOurs' | 'chain' | 'odd-name' | typeof Symbol.dispose>>();
  const document: Document<string[]> = mod.chain().open('x').copy();
  const item: { a: number } | undefined = await mod.first([{ a: 1 }]);
  const secret: 1 = mod.both({ gfm: true }, { depth: 1 }, { depth: 1 }, { depth: 1 }).secret;
  // @ts-expect-error Two types with one name stay distinct.
  mod.both({ depth: 1 }, { depth: 1 }, { depth: 1 }, { depth: 1 });
  const { mine, theirs } = mod.measure({ sides: 3 }, { modern: true }, Buffer.from(''));
  // @ts-expect-error A type-only export stays one.
  new text.Point();
  // @ts-expect-error So does one from \`export type *\`.
  new text.Secretive();
  // @ts-expect-error An unexported type stays unexported.
  let hidden: text.Hidden;
  // @ts-expect-error It is tagged @impl.
  text.cache;
  return [document, item, secret, mine.mine, theirs.getTime(), mod.pick(1).toFixed(), mod.inherited('a')[0]!.length, emitter.greet(), emitter.inherited(1),
    point.x, secretive.visible, size.bytes, units.KB, defaults.limit, double('a').length, Fast.A, ParseError.code, new ParseError('x'), greet().length];
}`;

let workspace;
beforeAll(async () => {
  workspace = new Workspace(
    {
      ...moduleFiles('text', SOURCES, {
        dependencies: { heavy: '^2.0.0', light: '~2.3.0', 'esm-only': '2' },
        devDependencies: { '@types/node': '^20.0.0' },
        dylo: { impl: ['heavy'] },
      }),
      ...packageFiles(
        'heavy',
        'export interface Token { raw: string } export function heavy(): Token;',
        'globalThis.heavyRan = true; exports.heavy = () => ({});',
      ),
      ...packageFiles(
        'light',
        'export interface Shape { sides: number } export function scale(n: number): number;',
        'exports.scale = (n) => n * 2;',
      ),
      ...packageFiles('esm-only', 'export interface Modern { modern: true }', '', {
        type: 'module',
        exports: './index.js',
      }),
    },
    { link: ['@types/node'] },
  );
  await workspace.gen();
  workspace.buildModule('text');
});

test('the declarations', () => {
  expect(workspace.read('packages/text/index.d.ts')).toMatchSnapshot();
});

test('the consumer depends only on what it uses', () => {
  expect(workspace.json('packages/text/package.json').dependencies).toEqual({
    '@types/node': '^20.0.0',
    dynkit: '>=0.2.0',
    'esm-only': '2',
    light: '~2.3.0',
  });
  expect(Object.values(workspace.contents('packages/text')).join()).not.toMatch(
    /heavy|Token|#state|alsoPrivate|guarded/,
  );
});

function nativeErrors(project) {
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawn(process.execPath, [tsc], { cwd: project.directory });
  return status === 0 ? [] : [stdout + stderr];
}

/** This checks all of the project's files, but not the linked types of Node, which would take seconds. */
function classicErrors(compiler, project) {
  const ts = nodeRequire(compiler);
  const { options, fileNames, errors } = ts.getParsedCommandLineOfConfigFile(
    project.path('tsconfig.json'),
    {},
    ts.sys,
  );
  const host = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  };
  const program = ts.createProgram(fileNames, options, host);
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(project.directory));
  expect(own.map(({ fileName }) => path.basename(fileName))).toContain('index.d.mts');
  const diagnostics = [
    ...program.getOptionsDiagnostics(),
    ...own.flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]),
  ];
  return [...errors, ...diagnostics].map(({ messageText }) => messageText);
}

test.each(COMPILERS)(
  'it passes %s in strict mode without the implementation or its dependency',
  (compiler) => {
    const user = new Workspace({ 'a.cts': USE, 'b.mts': USE }, { link: ['@types/node'] });
    for (const name of ['text', 'light', 'esm-only']) {
      fs.cpSync(workspace.path(`node_modules/${name}`), user.path(`node_modules/${name}`), {
        recursive: true,
        dereference: true,
      });
    }
    const compilerOptions = {
      strict: true,
      noEmit: true,
      isolatedModules: true,
      skipDefaultLibCheck: true,
      module: 'node16',
      lib: ['es2022'],
      target: 'es2022',
      types: [],
    };
    user.write({ 'tsconfig.json': { compilerOptions } });
    expect(compiler === 'typescript' ? nativeErrors(user) : classicErrors(compiler, user)).toEqual([]);
  },
);

test('copied values work, and importing loads neither the implementation nor dynkit', () => {
  expect(
    workspace.evaluate(`
      const text = require('text');
      return {
        files: Object.keys(require.cache).sort(),
        names: Object.keys(text).sort(),
        values: [text.defaults, text.otherLimit, text.first, text.renamed, text.double(2), text.scale(4), text.Level[1], text.Fast.A,
          text.units.KB, text.default(), text.TAG === Symbol.for('tag'), text.NAMES.has('a')],
      };`),
  ).toEqual({
    files: ['<root>/node_modules/light/index.js', '<root>/packages/text/index.js'],
    names:
      'BaseError Fast Geometry Level NAMES ParseError TAG default defaults double first load loadSync otherLimit renamed scale units'.split(
        ' ',
      ),
    values: [{ limit: 3, nested: 10 }, 10, 1, 2, 4, 8, 'High', 'a', 1024, 'hello', true, true],
  });
});

test('import and require share one instance and one copy of each class', () => {
  expect(
    workspace.evaluate(`
      const [required, imported] = [require('text'), await import('text')];
      const pending = imported.load();
      const instances = [required.loadSync(), await pending, await required.load(), imported.loadSync()];
      return [new Set(instances).size, required.ParseError === imported.ParseError, imported.default(), instances[0].render('a').length];`),
  ).toEqual([1, true, 'hello', 1]);
});

test('instanceof holds across the copies, and no further', () => {
  expect(
    workspace.evaluate(`
      const { load, BaseError, ParseError, Geometry, units } = require('text');
      const mod = await load();
      const original = require('mod-text');
      let thrown;
      try { mod.fail(); } catch (error) { thrown = error; }
      class Mine extends ParseError {}
      return {
        yes: [thrown instanceof ParseError, thrown instanceof BaseError, mod.isOurs(new ParseError()), mod.isOurs(new Mine()),
          new Mine() instanceof Mine, mod.circle() instanceof Geometry.Circle, new original.units.Unit() instanceof units.Unit],
        no: [thrown instanceof Mine, new original.BaseError() instanceof ParseError, new Error() instanceof BaseError, null instanceof BaseError, 1 instanceof BaseError],
      };`),
  ).toEqual({ yes: Array(7).fill(true), no: Array(5).fill(false) });
});

test('a bundler makes the implementation a chunk of its own', () => {
  workspace.write({
    'app.js': `
      import { load, loadSync, ParseError } from 'text';
      const seen = [!!globalThis.heavyRan];
      try { loadSync(); } catch (error) { seen.push(error.kind); }
      const mod = await load();
      try { mod.fail(); } catch (error) { seen.push(error instanceof ParseError); }
      console.log(JSON.stringify([...seen, !!globalThis.heavyRan, mod === loadSync()]));`,
  });
  const { outputFiles } = nodeRequire('esbuild').buildSync({
    entryPoints: [workspace.path('app.js')],
    outdir: workspace.path('bundle'),
    outExtension: { '.js': '.mjs' },
    platform: 'browser',
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
  });
  const elsewhere = new Workspace(
    Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.text])),
  );
  expect(JSON.parse(elsewhere.node('app.mjs'))).toEqual([false, 'NotLoaded', true, true, true]);
});

test('the same sources give the same bytes in an awkward folder, with CRLF and byte-order marks', async () => {
  const messy = new Workspace({}, { folder: 'a b [é] $(x)', link: ['@types/node'] });
  for (const folder of [
    'packages/mod-text',
    'node_modules/heavy',
    'node_modules/light',
    'node_modules/esm-only',
  ]) {
    fs.cpSync(workspace.path(folder), messy.path(folder), { recursive: true });
  }
  for (const file of [...Object.keys(SOURCES).map((name) => `src/${name}`), 'package.json']) {
    const name = `packages/mod-text/${file}`;
    messy.write({ [name]: `\uFEFF${messy.read(name).replaceAll('\n', '\r\n')}` });
  }
  await messy.gen();
  expect(messy.contents('packages/text')).toEqual(workspace.contents('packages/text'));
});
