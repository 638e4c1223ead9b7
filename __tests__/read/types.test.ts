import type { Tracer } from '@opentelemetry/api';
import { dynamic_proxy } from 'dynkit/macro';
import type { Storage } from 'unstorage';
import { Project } from '../support/project';

// The cases share one project, since opening one is what takes time.
const project = new Project(
  { 'child.ts': 'interface Parent extends Missing {}\nexport interface Child extends Parent { a(): void }' },
  { link: ['zod'] },
);

/** The members that the macros see in `type`, in order. */
function membersOf(type, preamble, files = {}) {
  const main = `import { dynamic_proxy } from 'dynkit/macro';
    ${preamble}
    console.log(JSON.stringify(Object.getOwnPropertyNames(dynamic_proxy<${type}>().prototype).slice(1)));`;
  project.write({ ...files, 'main.ts': main });
  return JSON.parse(project.evaluate(project.compile('main.ts'))).join(' ');
}

test('imported, re-exported and namespaced types', () => {
  const files = {
    'a.ts':
      'export namespace Outer.Inner { export interface A { a(): void } } export default interface B { b(): void }',
    'barrel.ts': "export * as lib from './a'; export type { default as Renamed } from './a';",
  };
  expect(
    membersOf('lib.Outer.Inner.A & Renamed', "import type { lib, Renamed } from './barrel';", files),
  ).toBe('a b');
});

test('merged, augmented and ambient types', () => {
  const files = {
    'host.ts': 'export interface Host { z(): void } export interface Host { y(): void }',
    'extra.ts': "export {}; declare module './host' { interface Host { added(): void } }",
    'globals.d.ts':
      "interface Ambient { ambient(): void } declare module 'virtual' { interface Virtual { virtual(): void } }",
  };
  const imports = "import type { Host } from './host'; import type { Virtual } from 'virtual';";
  expect(membersOf('Host & Ambient & Virtual', imports, files)).toBe('z y added ambient virtual');
});

test('order is by declaration, base types first, and survives a mapped type', () => {
  const types = `interface Own extends Second<string>, First { own(): void; shared(): void }
    interface First { first(): void }
    interface Second<T> { second(): T; shared(): void }`;
  expect(membersOf('Own', types)).toBe('second shared first own');
  expect(membersOf("Omit<Own, 'shared'>", types)).toBe('second first own');
});

test('mapped, conditional and inferred types', () => {
  const types = `import type { z } from 'zod';
    declare const schema: z.ZodObject<{ id: z.ZodString }>;
    type Getters<T> = { [K in keyof T & string as \`get\${Capitalize<K>}\`]: () => T[K] };
    type Unwrap<T> = T extends Promise<infer U> ? U : never;
    async function make() { return { made() {} }; }`;
  expect(membersOf('Getters<z.infer<typeof schema>> & Unwrap<ReturnType<typeof make>>', types)).toBe(
    'getId made',
  );
});

test("a generic base's arguments reach its members", () => {
  interface Repository<T> {
    find(id: number): Promise<T | undefined>;
  }
  interface Names extends Repository<string> {}
  return expect(new (dynamic_proxy<Names>())(({ returnType }) => returnType.text).find(1)).resolves.toBe(
    'string | undefined',
  );
});

test("unstorage's Storage", async () => {
  const calls = [];
  const log = (invocation) => calls.push([invocation.funcName, invocation.isAsync]) && invocation.proceed();
  const storage = new (dynamic_proxy<Storage<string>>())(log, require('unstorage').createStorage());
  await storage.setItem('key', 'value');
  expect(await storage.getItem('key')).toBe('value');
  expect(storage.mount('other', {})).toBe(storage);
  expect(calls).toEqual([
    ['setItem', true],
    ['getItem', true],
    ['mount', false],
  ]);
});

test("OpenTelemetry's Tracer", () => {
  const names = [];
  const log = (invocation) => names.push(invocation.argNames) && invocation.proceed();
  const tracer = new (dynamic_proxy<Tracer>())(log, require('@opentelemetry/api').trace.getTracer('test'));
  expect(tracer.startActiveSpan('work', (span) => span.isRecording())).toBe(false);
  expect(names).toEqual([['name', 'fn']]);
});

test("types that lead on without end are not followed: Node's FileHandle", () => {
  expect(dynamic_proxy<import('node:fs/promises').FileHandle>().prototype).toHaveProperty('readFile');
});

test('a type error elsewhere does not stop the build', () => {
  const files = { 'other.ts': "import { gone } from './gone'; const n: number = 'text';" };
  const types =
    'interface A { a(): void; /** @skip */ b(x: Missing): void; c: Missing } const x: Absent = 1;';
  expect(membersOf("Pick<A, 'a' | 'b'>", types, files)).toBe('a b');
});

test.each(
  Object.entries({
    'an unknown name': 'dynamic_proxy<Missing>();',
    'a missing module': "import type { A } from './nowhere';\ndynamic_proxy<A>();",
    'an unresolved base, in another file': "import type { Child } from './child';\ndynamic_proxy<Child>();",
    'an unresolved type behind an alias': "type A = Omit<Missing, 'x'>;\ndynamic_proxy<A>();",
    'an unresolved base, behind a mapped type':
      "declare const child: import('./child').Child;\ndynamic_proxy<Omit<typeof child, 'b'>>();",
    'a type parameter inside an inferred type':
      'function make<T>(v: T) { const o = { get: () => ({ v }) }; return dynamic_proxy<typeof o>({ codecs: true }); }',
    'an unresolved parameter': 'interface A { a(x: Missing[]): void }\ndynamic_proxy<A>();',
    'an unresolved result': 'interface A { a(): Promise<Missing> }\ndynamic_proxy<A>();',
    'an unresolved type in a mapped one': 'interface A { a(x: Partial<Missing>): void }\ndynamic_proxy<A>();',
    'an unresolved value': 'dynamic_proxy<typeof missing>();',
    "an enclosing function's type parameter": 'function make<T>() { return dynamic_proxy<T>(); }',
    'the same, inside a local interface':
      'function make<T>() {\ninterface A { a(): { b: T } }\nreturn dynamic_proxy<A>({ codecs: true }); }',
    'the same, through a value':
      'function make<T>(value: Partial<T>) { return dynamic_proxy<typeof value>(); }',
    "an enclosing class's this": 'class A { make() { return dynamic_proxy<this>(); } }',
  }),
)('%s stops the build', (_, source) => {
  project.write({ 'main.ts': `import { dynamic_proxy } from 'dynkit/macro';\n${source}` });
  expect(project.error()).toMatchSnapshot();
});
