import { Project } from '../../support/project';

const OF_PROXIES = {
  'no type argument': 'dynamic_proxy();',
  'too many arguments': 'dynamic_proxy<{}>(A, {}, 1);',
  'a primitive': 'dynamic_proxy<string>();',
  any: 'dynamic_proxy<any>();',
  'a union': 'dynamic_proxy<{ a(): void } | { b(): void }>();',
  'a constructor': 'dynamic_proxy<{ new (): object; a(): void }>();',
  'a callable type on a subclass': 'class Log { call() {} }\ndynamic_proxy<() => void>(Log);',
  'members that depend on a type parameter': 'function f<E>() { dynamic_proxy<Partial<E>>(); }',
  'codecs for a type parameter': 'function f<E>() { dynamic_proxy<{ a(): E }>({ codecs: true }); }',
  'an index signature': 'dynamic_proxy<Record<string, () => void>>();',
  'an unreachable symbol': "dynamic_proxy<import('./bag').Bag>();",
  'a shared member name':
    "class Log { private size = 0; call() {} }\ndynamic_proxy<import('./bag').Bag>(Log);",
  'a method named like the handler': 'class Log { callAsync() {} }\ndynamic_proxy<{ call(): void }>(Log);',
  'a class that intercepts nothing': 'class Log {}\ndynamic_proxy<{ a(): void }>(Log);',
  'a function for a class': 'dynamic_proxy<{ a(): void }>(() => {});',
  'options in a variable': 'const options = { debug: true };\ndynamic_proxy<{ a(): void }>(options);',
  'a name that is no group':
    "dynamic_proxy<{ users: { find(): void }; cache: Map<1, 2> }>({ nested: ['cache'] });",
  'an instance for instanceOf': 'dynamic_proxy<Date>({ instanceOf: new Date() });',
  'instanceOf on a subclass': 'class Log { call() {} }\ndynamic_proxy<Date>(Log, { instanceOf: Date });',
  'with, but no codecs': 'dynamic_proxy<{ a(): void }>({ with: [] });',
  'a name for inline': 'const log = () => {};\ndynamic_proxy<{ a(): void }>({ inline: log });',
  'a generator for inline': 'dynamic_proxy<{ a(): void }>({ inline: function* () {} });',
};

const OF_OTHERS = {
  '@intercept as a call': 'intercept(log);',
  '@intercept with no interceptor': '@intercept() class A { run() {} }',
  '@intercept on a class with no method': '@intercept(log) class A { private run() {} }',
  '@intercept on a field of data': 'class A { @intercept(log) size = 1; }',
  '@intercept on a field that is never set': 'class A { @intercept(log) run?: () => void; }',
  '@intercept on a bound field that is copied':
    '@clone_dyn @intercept(log) class A { go = this.run.bind(this); run() {} }',
  '@intercept on a #private method': 'class A { @intercept(log) #run() {} }',
  '@intercept with this': 'class A { @intercept((call) => this.log(call)) run() {} }',
  '@intercept with await': '@intercept(await log) class A { run() {} }',
  'a mock of a constructor': 'mock_of<DateConstructor>(log);',
  'a mock with no maker': 'mock_of<{}>();',
};

const withHeader = (header, sources) =>
  Object.entries(sources).map(([name, source]) => [name, `${header}\n${String(source)}`]);
const cases = [
  ...withHeader("import { dynamic_proxy } from 'dynkit/macro';", OF_PROXIES),
  ...withHeader(
    "import { clone_dyn, intercept, mock_of } from 'dynkit/macro';\ndeclare const log: any;",
    OF_OTHERS,
  ),
].map(([name, source], index) => [name, `case${index}.ts`, source]);

const groups = Array.from({ length: 1001 }, (_, index) => `g${index}: Group`).join('; ');

const project = new Project({
  'api.ts': `interface Group { run(): void }\nexport interface Api { ${groups} }`,
  'groups.ts':
    "import { dynamic_proxy } from 'dynkit/macro';\nimport type { Api } from './api';\ndynamic_proxy<Api>({ nested: true });",
  'bag.ts': 'const KEY = Symbol();\nexport interface Bag { [KEY](): void; size(): number }',
  ...Object.fromEntries(cases.map(([, file, source]) => [file, source])),
});

test.each(cases)('%s', (_, file) => {
  expect(project.error(file).replaceAll(file, 'main.ts')).toMatchSnapshot();
});

test('more than 1,000 groups are refused', () => {
  expect(project.error('groups.ts')).toContain('`Api` has more than 1000 groups of methods.');
});
