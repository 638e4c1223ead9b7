import { Project } from '../../support/project';

const CONTEXT = "import type { Context } from 'dynkit';\n";

const CASES = [
  ['no type argument', 'dynamic_call();'],
  ['an unknown option', 'dynamic_call<{ a(): void }>({ codecs: true });'],
  ['no interface', 'dynamic_call<string>();'],
  ['only an index signature', 'dynamic_call<Record<string, () => void>>();'],
  ['a generic method', 'interface T { first<V>(list: V[]): V }\ndynamic_call<T>();'],
  [
    'a parameter with no JSON form',
    'interface T { on(options: { listener: () => void }): void }\ndynamic_call<T>();',
  ],
  ['a result with no JSON form', 'interface T { chain(): Promise<T> }\ndynamic_call<T>();'],
  [
    'a static with the name of a method',
    'class T { run() {}\nstatic run() {} }\ndynamic_call<T, typeof T>();',
  ],
  ['a static with a mark', 'class T { /** @mut */ static run() {} }\ndynamic_call<T, typeof T>();'],
  ['two parameters of one name', 'interface T { add({ x }: { x: 1 }, arg0: 1): void }\ndynamic_call<T>();'],
  [
    'a Context that is not first',
    `${CONTEXT}interface T { a(id: 1, user: Context<string>): void }\ndynamic_call<T>();`,
  ],
  [
    'a rest of Contexts',
    `${CONTEXT}interface T { a(...users: Context<string>[]): void }\ndynamic_call<T>();`,
  ],
  [
    'a Context inside an argument',
    `${CONTEXT}interface T { a(of: { user: Context<string> }): void }\ndynamic_call<T>();`,
  ],
  [
    'a Context of any',
    `${CONTEXT}type Host = Context<any>;\ninterface T { a(host: Host): void }\ndynamic_call<T>();`,
  ],
  [
    'a dotted name twice',
    "interface T { 'a.b'(): void; a: { b(): void } }\ndynamic_call<T>({ nested: true });",
  ],
  [
    'a Context that an implementation has lost',
    `${CONTEXT}interface I { a(user: Context<string>): void }\nclass T implements I { a(user: string) {} }\ndynamic_call<T>();`,
  ],
  ['a near miss', 'interface T {\n// @mut\nadd(): void }\ndynamic_call<T>();'],
];

// One project holds them all, so that the checker opens it once.
const project = new Project(
  Object.fromEntries(
    CASES.map(([, source], at) => [`${at}.ts`, `import { dynamic_call } from 'dynkit/macro';\n${source}`]),
  ),
);

test.each(CASES.map(([name], at) => [name, at]))('%s', (_, at) => {
  expect(project.error(`${at}.ts`).replaceAll(`${at}.ts:`, 'main.ts:')).toMatchSnapshot();
});
