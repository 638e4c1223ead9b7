import { buildError, Project } from '../../support/project';

const IMPORT = "import { compatibility_check, process_local, thread_local } from 'dynkit/macro';\n";

test.each([
  'const state = thread_local(new Map());',
  'class Store {}\nconst state = thread_local(Store);',
  'const state = thread_local();',
  'export default thread_local(() => 1);',
  'const { get } = thread_local(() => 1);',
  "const state = thread_local(() => 1, { key: '' });",
  'const state = thread_local(() => 1, { key: name });',
  "const state = thread_local(() => 1);\nconst other = process_local(0, { key: 'state' });",
  "const name = process_local('text');",
  'const list = process_local([] as number[]);',
  'const lazy = process_local(() => 0);',
  'const none = process_local(undefined);',
  'const START = {}, ALIAS = START;\nconst state = process_local(ALIAS);',
  'declare const label: string;\nconst state = process_local(label);',
  'const now = process_local(Date());',
  'declare const limits: { max?: number };\nconst max = process_local(limits.max);',
  'declare function read(): unknown;\nconst value = process_local(read());',
  'const count = process_local<number>(0);',
  "compatibility_check('2');",
  'compatibility_check({ protocol: 2, features: [] });',
  'compatibility_check({ protocol() {} });',
])('%s', (source) => {
  expect(buildError(IMPORT + source)).toMatchSnapshot();
});

test('the expansion names the package and no path, and reads no types', () => {
  const project = new Project({
    'tsconfig.json': 'not read',
    'src/state.ts': `${IMPORT}
      export const spans = thread_local<string[]>(() => []) as object;
      export const count = process_local(0, { key: 'a "key"\\n' });
      compatibility_check({ protocol: 2 });`,
  });
  expect(
    project.compile('src/state.ts', { env: { modules: false }, options: { globals: 'export' } }),
  ).toMatchSnapshot();
});

test('a computed first value passes if its type fits, or cannot be known', () => {
  const project = new Project({
    'limits.ts': 'export enum Level { Low = 1, High }\nexport const id = 7 as number & { brand: true };',
    'main.ts': `${IMPORT}
      import { id, Level } from './limits';
      const generic = <N extends number>(start: N) => process_local(start, { key: 'generic' });
      const level = process_local(Level.High as Level), branded = process_local(id), flag = process_local(id > 1);
      const big = process_local(BigInt(3)), any = process_local(JSON.parse('4'));
      const untyped = process_local(process.argv.length);
      console.log(JSON.stringify([generic(1), level, branded, flag, big, any, untyped].map((it) => String(it.get()))));`,
  });
  expect(project.run()).toEqual(['1', '2', '7', 'true', '3', '4', '2']);
});

test('plain CommonJS works, with renamed macros and shadowed globals', () => {
  const project = new Project({
    'main.js': `
      const { thread_local: local, process_local: atomic, compatibility_check: pairs } = require('dynkit/macro');
      const Object = 0, Symbol = 0, _threadLocal = 0;
      var a = b, b = a;
      const name = local(new Proxy(() => 'x', {})), count = atomic(-1);
      pairs({ a })();
      console.log(JSON.stringify([name.get(), count.add(2), count.get()]));`,
  });
  expect(project.run()).toEqual(['x', -1, 1]);
});

jest.mock(
  'counter',
  () => {
    const { process_local } = require('dynkit/macro');
    const count = process_local(4);
    return { count };
  },
  { virtual: true },
);

test('a jest.mock factory can declare a global', () => {
  expect(require('counter').count.get()).toBe(4);
});
