import { type_of } from 'dynkit/macro';
import { load } from '../../emit/codec/load';
import { Project } from '../../support/project';

interface User {
  name: string;
}
type Box<T> = { value: T };
type Json = string | Json[];
enum Colour {
  Red,
  Green,
}

const shape = ({ text, kind, typeArguments }) => [text, kind, ...typeArguments.map(shape)];

test('describes a type and its arguments', () => {
  expect(shape(type_of<Promise<User[]>>())).toEqual([
    'Promise<User[]>',
    'promise',
    ['User[]', 'array', ['User', 'object']],
  ]);
  expect(shape(type_of<Box<number>>())).toEqual(['Box<number>', 'object', ['number', 'number']]);
  expect(shape(type_of<Map<string, User>>())).toEqual([
    'Map<string, User>',
    'object',
    ['string', 'string'],
    ['User', 'object'],
  ]);
  expect(shape(type_of<[string, User]>())).toEqual([
    '[string, User]',
    'tuple',
    ['string', 'string'],
    ['User', 'object'],
  ]);
  expect(shape(type_of<boolean | null>())).toEqual([
    'boolean | null',
    'union',
    ['null', 'null'],
    ['boolean', 'boolean'],
  ]);
  expect(shape(type_of<Colour>())).toEqual([
    'Colour',
    'union',
    ['Colour.Red', 'number'],
    ['Colour.Green', 'number'],
  ]);
});

test.each([
  [type_of<'a'>(), 'string'],
  [type_of<`id-${number}`>(), 'string'],
  [type_of<string & { brand: 1 }>(), 'string'],
  [type_of<1n>(), 'bigint'],
  [type_of<boolean>(), 'boolean'],
  [type_of<symbol>(), 'symbol'],
  [type_of<undefined>(), 'void'],
  [type_of<never>(), 'never'],
  [type_of<any>(), 'unknown'],
  [type_of<readonly string[]>(), 'array'],
  [type_of<() => void>(), 'function'],
  [type_of<User & Box<1>>(), 'object'],
  [type_of<object>(), 'object'],
])('$text has the right kind', (info, kind) => {
  expect(info.kind).toBe(kind);
});

test('a recursive alias leads back to itself', () => {
  const json = type_of<Json>();
  expect(json.typeArguments[1].typeArguments[0]).toBe(json);
});

test('a user type named like a standard one is not mistaken for it', () => {
  interface Promise<T> {
    value: T;
  }
  expect(type_of<Promise<string>>().kind).toBe('object');
});

test('ids tell apart types that only share a name or a text', () => {
  const inner = () => {
    interface User {
      name: string;
    }
    return [type_of<User>(), type_of<User[]>(), type_of<{ user: User }>(), type_of<(user: User) => void>()];
  };
  const outer = [
    type_of<User>(),
    type_of<User[]>(),
    type_of<{ user: User }>(),
    type_of<(user: User) => void>(),
  ];
  expect(inner().map(({ text }) => text)).toEqual(outer.map(({ text }) => text));
  expect(new Set([...inner(), ...outer].map(({ id }) => id)).size).toBe(8);
  expect(type_of<Box<string>>().id).not.toBe(type_of<Box<number>>().id);
  expect(type_of<{ user: User }>().id).toBe(outer[2].id);
});

test('ids tell apart namesakes at any depth, and unnamed types that differ a little', () => {
  const inner = () => {
    interface User {}
    const key = Symbol();
    return [
      type_of<Promise<Map<string, [User, 1][][]>>>(),
      type_of<{ [key]: 1 }>(),
      type_of<(x: unknown) => x is User>(),
    ];
  };
  const key = Symbol();
  const all = [
    ...inner(),
    type_of<Promise<Map<string, [User, 1][][]>>>(),
    type_of<{ [key]: 1 }>(),
    type_of<(x: unknown) => x is User>(),
    type_of<[1]>(),
    type_of<readonly [1]>(),
    type_of<() => Date>(),
    type_of<new () => Date>(),
    type_of<(a: string[]) => void>(),
    type_of<(...a: string[]) => void>(),
  ];
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
});

const IMPORT = "import { type_of } from 'dynkit/macro';";
const nested = (depth) => `${IMPORT} export const { text } = type_of<1${'[]'.repeat(depth)}>();`;
const files = {
  'src/a.ts': 'export {};',
  'module.ts': `${IMPORT} export const { text } = type_of<typeof import('./src/a')>();`,
  'user.ts': `${IMPORT}
    export interface User { name: string }
    export const id = type_of<User>().id;`,
  'other.ts': 'export interface User { name: string }',
  'barrel.ts': "export type { User as Person } from './user';",
  'ids.ts': `${IMPORT}
    import type { Person } from './barrel';
    import type { User } from './other';
    import { id } from './user';
    export const ids = [id, type_of<Person>().id, type_of<User>().id];`,
  'deep.ts': nested(64),
  'too-deep.ts': nested(65),
  'growing.ts': `${IMPORT}\ntype Nest<T> = T | Nest<[T, T]>[];\ntype_of<Nest<string>>();`,
};
const project = new Project(files, { folder: 'é x' });

test("a module's type goes by its package, not by its place on the machine", () => {
  expect(load(project, 'module.ts').text).toBe('typeof import("app/src/a")');
});

test('an id is the same in every file, and in every folder that the project is built in', () => {
  const [own, imported, namesake] = load(project, 'ids.ts', 'user.ts').ids;
  expect(imported).toBe(own);
  expect(namesake).not.toBe(own);
  expect(load(new Project(files), 'ids.ts', 'user.ts').ids).toEqual([own, own, namesake]);
});

test('type arguments nest at most 64 deep', () => {
  expect(load(project, 'deep.ts').text).toHaveLength(129);
  expect(project.error('too-deep.ts')).toContain('nest more than 64 deep');
});

test('an id looks into four levels of unnamed types', () => {
  type Four<T> = { holder: { a: { b: { c: { d: T } } } } };
  type Five<T> = { holder: { a: { b: { c: { d: { e: T } } } } } };
  const inner = () => {
    interface User {}
    return [type_of<Four<User>['holder']>().id, type_of<Five<User>['holder']>().id];
  };
  expect(inner()[0]).not.toBe(type_of<Four<User>['holder']>().id);
  expect(inner()[1]).toBe(type_of<Five<User>['holder']>().id);
});

test('a type that grows without end is refused', () => {
  expect(project.error('growing.ts').split('\n')).toEqual([
    'type_of: The type arguments of `Nest<string>` nest more than 64 deep, or grow without end.',
    '',
    'growing.ts:3:9',
    '  2 | type Nest<T> = T | Nest<[T, T]>[];',
    '> 3 | type_of<Nest<string>>();',
    '    |         ^^^^^^^^^^^^',
    '',
    'Use a type that stops growing, or mark the member /** @skip */.',
  ]);
});

test('texts that share a long ending stay whole', () => {
  type With<T> = T extends unknown
    ? { own: T } & { lastResponse: { requestId: string; statusCode: number; idempotencyKey: string } }
    : never;
  const { typeArguments } = type_of<With<`${1 | 2 | 3 | 4 | 5}${1 | 2 | 3 | 4}`>>();
  expect(typeArguments).toHaveLength(20);
  for (const { text, kind } of typeArguments) {
    expect(text).toMatch(/^\{ own: "\d\d"; \} & \{ lastResponse: .* idempotencyKey: string; \}; \}$/);
    expect(kind).toBe('object');
  }
});
