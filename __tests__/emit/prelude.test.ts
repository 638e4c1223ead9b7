import { nodeRequire, Project } from '../support/project';

const { transform } = nodeRequire('dynkit/transform');
const { transformSync } = nodeRequire('esbuild');
const ts = nodeRequire('@typescript/typescript6');

const IMPORT = "import { type_of } from 'dynkit/macro';";
const USE = 'export const info = type_of<{ id: number }>({ codecs: true });';
const project = new Project();
const expand = (text, file = 'main.tsx') => transform(text, project.path(file)).code;

test.each([
  `/** @jsx h */\n${IMPORT}\nimport { h } from './h';`,
  `// A licence.\n/** @jsx h */\nimport { h } from './h';\n${IMPORT}`,
  `/** @jsx h */\nconst h = String;\n${IMPORT}`,
])('a pragma at the top of a file still counts: %j', (top) => {
  const code = expand(`${top}\n${USE}\nexport const page = <p />;`);
  expect(code.slice(0, code.indexOf('import')).trim()).toBe(top.slice(0, top.indexOf('*/') + 2));
  const compilerOptions = { jsx: ts.JsxEmit.React };
  expect(ts.transpileModule(code, { fileName: 'a.tsx', compilerOptions }).outputText).toContain('h("p"');
  expect(transformSync(code, { loader: 'tsx' }).code).toContain('h("p"');
});

test('the doc comment of a first declaration stays with it', () => {
  const code = expand(`// Heading.\n/** Doc. */\n${USE}\n${IMPORT}`);
  expect(code).toMatch(/^\/\/ Heading\.\nimport [^]*\/\*\* Doc\. \*\/\nexport const info/);
});

test.each(['[a, b]: number[]', '[a, b]: number[] = []', 'page = 1', '{ a } = { a: 1 }'])(
  'a macro may stand in the decorator of %s',
  (parameter) => {
    const text = `${IMPORT}
    const Body = (info: any) => () => console.log(JSON.stringify(info.decode({ id: 1, other: 2 })));
    class Routes { add(@Body(type_of<{ id: number }>({ codecs: true })) ${parameter}) {} }`;
    const compilerOptions = { experimentalDecorators: true, module: ts.ModuleKind.CommonJS };
    project.write({
      'routes.js': ts.transpileModule(expand(text, 'routes.ts'), { compilerOptions }).outputText,
    });
    expect(project.node('routes.js')).toBe('{"id":1}\n');
  },
);
