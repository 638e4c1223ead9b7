import vm from 'node:vm';
import { nodeRequire, Project } from '../../support/project';

const IMPORT = `import { clone_dyn, dynamic_call, dynamic_proxy, schema_of, type_of } from 'dynkit/macro';`;
const SHARING = ['A', 'B', 'C', 'D', 'A[]', 'B | C'];

const project = new Project({
  'format.ts': `${IMPORT} export default schema_of<{ /** @format ipv4 */ address: string }>();`,
  'plain.ts': `${IMPORT} export default type_of<{ a: string }>({ codecs: true });`,
  'unused.ts': `${IMPORT}
    interface Address { street: string }
    interface Order { to: Address; unusedField: string[] }
    const before = schema_of<Order>();
    const type = type_of<Order>({ codecs: true });
    const calls = dynamic_call<{ place(order: Order): void }>();
    const Proxy = dynamic_proxy<{ place(order: Order): void }>({ codecs: true });
    const copy = clone_dyn<Order>({ declared: true });
    console.log(schema_of<{ home: Address }>().is({ home: { street: 'a' } }));`,
  'sharing.ts': `${IMPORT}
    interface A { b?: B; c?: C }
    interface B { a?: A; d: D }
    interface C { d: D[] }
    interface D { n: number }
    export const uses = [${SHARING.map((type) => `() => schema_of<${type}>()`).join()}];
    uses.push(() => {
      class Count { toJSON() { return 1; } static fromJSON(count: number) { return new Count(); } }
      return schema_of<{ c: C; count: Count }>();
    });`,
});

function bundle(file) {
  const contents = project.transform(file, { env: { modules: false } }).code;
  const options = {
    stdin: { contents, resolveDir: project.directory },
    bundle: true,
    write: false,
    format: 'esm',
  };
  return nodeRequire('esbuild').buildSync(options).outputFiles[0].text;
}

test('a bundle holds only the formats and helpers that it uses', () => {
  const text = bundle('format.ts');
  expect(text).toContain('function isIpv4');
  expect(text).not.toMatch(/function (isEmail|isUri|isUuid|isIpv6|areUnique|decodeCustom|chooseMember)\b/);
});

test('a plain codec brings nothing of validation', () => {
  expect(bundle('plain.ts')).not.toMatch(/Layout|schemaForTarget|remember/);
});

test("a bundle drops a file's unused codecs, and keeps those that they share with a used one", () => {
  const text = bundle('unused.ts');
  expect(text).toContain('street');
  expect(text).not.toContain('unusedField');
  const log = jest.fn();
  vm.runInNewContext(`'use strict'; ${text}`, { console: { log } });
  expect(log.mock.calls).toEqual([[true]]);
});

test('uses that share codecs work in any order', () => {
  const d = { n: 1 };
  const c = { d: [d] };
  const samples = [{ b: { d }, c }, { a: { b: { d } }, d }, c, d, [{ c }], c, { c, count: 1 }];
  const code = project.compile('sharing.ts');
  for (const [first, sample] of samples.entries()) {
    // Each use is the first in a copy of the module.
    project.write({ [`copy${first}.js`]: code });
    const { encode, decode } = nodeRequire(project.path(`copy${first}.js`)).uses[first]();
    expect(encode(decode(sample))).toEqual(sample);
  }
});
