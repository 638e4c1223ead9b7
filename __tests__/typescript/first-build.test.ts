import { nodeRequire, Project } from '../support/project';

const fs = nodeRequire('node:fs');
const { transformMacros } = nodeRequire('./dist/src/integrations/engine/own-babel.js');

const macro = (preamble, type) =>
  `import { type_of } from 'dynkit/macro'; ${preamble}; export const { text } = type_of<[\`-\${${type}}\`]>();`;
const numbers = (count) => Array.from({ length: count }, (_, n) => n);

/** How a type reaches a macro: the macro's file, the other files, and the one to change 'old' in. */
const ROUTES = {
  'nested barrels': [macro("import type { T999 } from './barrel'", 'T999'), {}, 'types/t999.ts'],
  'a renamed export': [
    macro("import type { B as C } from './a1'", 'C'),
    { 'a1.ts': "export type { A as B } from './a2';", 'a2.ts': "type Z = 'old'; export { Z as A };" },
    'a2.ts',
  ],
  "a conditional type's input": [
    macro("import type { A } from './b1'", 'A'),
    {
      'b1.ts': "import type { B } from './b2'; export type A = B extends 'old' ? 'old' : 'new';",
      'b2.ts': "export type B = 'old';",
    },
    'b2.ts',
  ],
  'an inferred result': [
    macro("import make from './c1'", 'ReturnType<typeof make>'),
    {
      'c1.ts': "import * as c from './c2'; const { value } = c; export default () => value;",
      'c2.ts': "export const value = 'old' as const;",
    },
    'c2.ts',
  ],
  'an import type': [
    macro('', "import('./d1').inner.A"),
    { 'd1.ts': "export * as inner from './d2';", 'd2.ts': "export type A = 'old';" },
    'd2.ts',
  ],
  'a global type': [
    macro('', 'Everywhere'),
    { 'e1.d.ts': "type Everywhere = import('./e2').A;", 'e2.ts': "export type A = 'old';" },
    'e2.ts',
  ],
  JSDoc: [
    macro("import type { A } from './f1'", 'A'),
    { 'f1.js': "/** @typedef {import('./f2').B} A */ export {};", 'f2.ts': "export type B = 'old';" },
    'f2.ts',
  ],
  'an inner barrel': [
    macro("import type { A } from './g1'", 'A'),
    {
      'g1.ts': "export * from './g2';",
      'g2.ts': "export * from './g-old';",
      'g-old.ts': "export type A = 'old';",
      'g-new.ts': "export type A = 'new';",
    },
    'g2.ts',
  ],
  "a package's manifest": [
    macro("import type { A } from 'h'", 'A'),
    {
      'node_modules/h/package.json': { name: 'h', types: 'old.d.ts' },
      'node_modules/h/old.d.ts': "export type A = 'old';",
      'node_modules/h/new.d.ts': "export type A = 'new';",
    },
    'node_modules/h/package.json',
  ],
};

const project = new Project({
  'tsconfig.json': { compilerOptions: { lib: ['es5'] } },
  'barrel.ts': "export * from './types';",
  'types/index.ts': numbers(1000)
    .map((n) => `export * from './t${n}';`)
    .join('\n'),
  ...Object.fromEntries(numbers(1000).map((n) => [`types/t${n}.ts`, `export type T${n} = 'old';`])),
  ...Object.fromEntries(
    numbers(60).map((n) => [`m${n}.ts`, macro(`import type { T${n} } from './barrel'`, `T${n}`)]),
  ),
  ...Object.assign(
    {},
    ...Object.values(ROUTES).map(([text, files], n) => ({ [`route${n}.ts`]: text, ...files })),
  ),
});

const expand = (file) =>
  transformMacros({ file: project.path(file), text: project.read(file), options: {}, inspect() {} }).code;

beforeAll(() => {
  for (const n of numbers(50)) expand(`m${n}.ts`);
});

test('a file of a long first build costs a few looks at the disk, however wide its barrel', () => {
  const stat = jest.spyOn(fs, 'statSync');
  for (const n of numbers(10)) expect(expand(`m${50 + n}.ts`)).toContain('-old');
  const looks = stat.mock.calls.length;
  stat.mockRestore();
  expect(looks / 10).toBeGreaterThan(3);
  expect(looks / 10).toBeLessThan(50);
});

test.each(Object.entries(ROUTES).map(([name, [, , edited]], n) => [name, edited, n]))(
  'a file that comes late in the first build sees an edit through %s',
  (_, edited, n) => {
    project.write({ [edited]: project.read(edited).replace('old', 'new') });
    expect(expand(`route${n}.ts`)).toContain('-new');
  },
);

test('files that come again see each edit behind a wide barrel, in any order', () => {
  for (const [round, n] of [3, 1, 3, 0, 1].entries()) {
    project.write({ [`types/t${n}.ts`]: `export type T${n} = 'round${round}';` });
    expect(expand(`m${n}.ts`)).toContain(`-round${round}`);
  }
});
