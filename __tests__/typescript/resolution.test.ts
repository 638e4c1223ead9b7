// Which file an import leads to, with `tsc` on the same project as the oracle.
import path from 'node:path';
import { nodeRequire, Project, root, spawn } from '../support/project';

const { transformMacros } = nodeRequire('./dist/src/integrations/engine/own-babel.js');
const ts5 = nodeRequire('typescript-5.9');

const alias = (value) => `export type T = '${value}';`;
const main = (specifier) =>
  `import { type_of } from 'dynkit/macro'; import type { T } from '${specifier}'; type_of<\`=\${T}=\`>();`;
const LIGHT = { lib: ['es5'], types: [], skipLibCheck: true };

function seenByDynkit(project, file, text = project.read(file)) {
  const { code } = transformMacros({ file: project.path(file), text, options: {}, inspect() {} });
  return /=(\w+)=/.exec(code)[1];
}

/** What `T` is in each file, by the rules of `tsc` 5.9. */
function oracle(project, config = 'tsconfig.json') {
  const parsed = ts5.getParsedCommandLineOfConfigFile(project.path(config), { noLib: true }, ts5.sys);
  const program = ts5.createProgram(parsed.fileNames, parsed.options);
  return (file) => {
    const [name] = program.getSourceFile(project.path(file)).statements[1].importClause.namedBindings
      .elements;
    const checker = program.getTypeChecker();
    return checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(checker.getSymbolAtLocation(name.name)))
      .value;
  };
}

const PACKAGES = {
  'node_modules/dual/package.json': {
    name: 'dual',
    types: 'require.d.cts',
    exports: { '.': { import: './import.d.mts', require: './require.d.cts' } },
  },
  'node_modules/dual/import.d.mts': alias('import'),
  'node_modules/dual/require.d.cts': alias('require'),
  'node_modules/split/package.json': {
    name: 'split',
    types: 'node.d.ts',
    exports: { node: './node.d.ts', default: './other.d.ts' },
  },
  'node_modules/split/node.d.ts': alias('node'),
  'node_modules/split/other.d.ts': alias('other'),
};
const OLD_TYPESCRIPT = { 'node_modules/typescript/package.json': { name: 'typescript', version: '5.9.3' } };

test.each([
  [{}, ['dual.ts', 'dual.cts']],
  [{ module: 'commonjs' }],
  [{ module: 'esnext', moduleResolution: 'node' }],
  [{ module: 'esnext', moduleResolution: 'bundler' }],
  [{ module: 'commonjs', moduleResolution: 'nodenext' }],
  [{ module: 'preserve' }],
  [{ module: 'node16' }],
])('conditions under %j', (options, files = ['dual.ts', 'dual.cts', 'dual.mts', 'split.ts']) => {
  // TypeScript leaves out a file whose name differs from another's only in its extension.
  const sources = files.map((file, n) => [`${n}-${file}`, main(path.parse(file).name)]);
  const project = new Project({
    'tsconfig.json': { compilerOptions: { ...LIGHT, ...options } },
    ...PACKAGES,
    ...OLD_TYPESCRIPT,
    ...Object.fromEntries(sources),
  });
  const seenByTsc = oracle(project);
  for (const [file] of sources) expect([file, seenByDynkit(project, file)]).toEqual([file, seenByTsc(file)]);
});

test('module: commonjs takes the `require` types with no TypeScript installed, as tsc 5.9 and 7 do', () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { ...LIGHT, module: 'commonjs', noEmit: true } },
    ...PACKAGES,
    'main.ts': `${main('dual')} export const seen: T = 'require';`,
  });
  const tsc = path.join(root, 'node_modules/typescript/bin/tsc');
  expect(spawn(process.execPath, [tsc], { cwd: project.directory }).stdout).toBe('');
  expect([seenByDynkit(project, 'main.ts'), oracle(project)('main.ts')]).toEqual(['require', 'require']);
});

test('module: commonjs still reads a package that exports only to `import`', () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { ...LIGHT, module: 'commonjs' } },
    'node_modules/esm/package.json': { name: 'esm', exports: { './a': { import: { types: './a.d.mts' } } } },
    'node_modules/esm/a.d.mts': alias('import'),
    'main.ts': main('esm/a'),
  });
  expect(seenByDynkit(project, 'main.ts')).toBe('import');
});

describe('jsconfig.json', () => {
  const paths = (target) => ({ compilerOptions: { ...LIGHT, baseUrl: '.', paths: { '@/*': [target] } } });

  test('is read where there is no tsconfig', () => {
    const project = new Project({
      'tsconfig.json': null,
      'jsconfig.json': paths('src/*'),
      'src/model.js': "/** @typedef {'jsdoc'} T */ export {};",
      'src/main.ts': main('@/model'),
    });
    expect(oracle(project, 'jsconfig.json')('src/main.ts')).toBe('jsdoc');
    expect(seenByDynkit(project, 'src/main.ts')).toBe('jsdoc');
    // Only Babel's own TypeScript syntax allows type arguments in a `.js` file.
    const settings = { text: main('@/model'), parserOpts: { plugins: ['typescript'] } };
    expect(project.transform('src/other.js', settings).code).toContain('=jsdoc=');
  });

  test('yields to a tsconfig beside it, and to one further up that lists the file', () => {
    const project = new Project({
      'tsconfig.json': { ...paths('outer/*'), include: ['listed', 'main.ts'] },
      'jsconfig.json': paths('nowhere/*'),
      'outer/model.ts': alias('outer'),
      'main.ts': main('@/model'),
      ...Object.fromEntries(
        ['listed', 'apart'].flatMap((folder) => [
          [`${folder}/jsconfig.json`, paths('*')],
          [`${folder}/model.ts`, alias(folder)],
          [`${folder}/main.ts`, main('@/model')],
        ]),
      ),
    });
    const seen = ['main.ts', 'listed/main.ts', 'apart/main.ts'].map((file) => seenByDynkit(project, file));
    expect(seen).toEqual(['outer', 'outer', 'apart']);
  });
});

test("a referenced project's imports follow its own options, as under tsc -b", () => {
  const library = (name, specifier, compilerOptions, rest = {}) => ({
    [`${name}/tsconfig.json`]: {
      compilerOptions: { ...LIGHT, composite: true, rootDir: 'src', outDir: 'dist', ...compilerOptions },
      ...rest,
    },
    [`${name}/package.json`]: { name, types: 'dist/index.d.ts' },
    [`${name}/src/index.ts`]: `export type { T } from '${specifier}';`,
    [`${name}/src/model/own.ts`]: alias(name),
  });
  const EXPECTED = {
    base: 'base',
    mapped: 'mapped',
    heir: 'heir',
    deep: 'deep',
    cjs: 'require',
    outer: 'base',
  };
  const names = Object.keys(EXPECTED);
  const project = new Project({
    'tsconfig.json': {
      compilerOptions: { ...LIGHT, module: 'preserve', noEmit: true },
      include: ['src'],
      references: names.map((name) => ({ path: name })),
    },
    ...PACKAGES,
    'node_modules/closed/package.json': { name: 'closed', exports: { '.': './index.js' } },
    'node_modules/closed/inner.d.ts': alias('deep'),
    'shared.json': { compilerOptions: { baseUrl: '${configDir}/src' } },
    ...library('base', 'model/own', { baseUrl: 'src' }),
    ...library('mapped', '~own', { baseUrl: 'src', paths: { '~*': ['model/*'] } }),
    ...library('heir', 'model/own', {}, { extends: '../shared.json' }),
    ...library('deep', 'closed/inner', { moduleResolution: 'node' }),
    ...library('cjs', 'dual', { module: 'commonjs' }),
    ...library('outer', 'base', { module: 'preserve' }, { references: [{ path: '../base' }] }),
    ...Object.fromEntries(
      names.map((name) => [`src/${name}.ts`, `${main(name)} export const seen: T = '${EXPECTED[name]}';`]),
    ),
  });
  for (const name of names) project.link(name, project.path(name));
  const seen = () => Object.fromEntries(names.map((name) => [name, seenByDynkit(project, `src/${name}.ts`)]));
  expect(seen()).toEqual(EXPECTED);
  const tsc = path.join(root, 'node_modules/typescript-5.9/bin/tsc');
  expect(spawn(process.execPath, [tsc, '-b'], { cwd: project.directory })).toMatchObject({
    status: 0,
    stdout: '',
  });
  // What tsc wrote is now out of date, and is not what dynkit reads.
  project.write({ 'base/src/model/own.ts': alias('edited') });
  expect(seen()).toEqual({ ...EXPECTED, base: 'edited', outer: 'edited' });
});
