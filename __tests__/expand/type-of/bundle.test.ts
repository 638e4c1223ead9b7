import { nodeRequire, Project } from '../../support/project';

function bundle(use, others = '') {
  const project = new Project({
    'main.ts': `
      import { clone_dyn, dynamic_call, dynamic_proxy, schema_of, type_of } from 'dynkit/macro';
      ${others}
      console.log(${use});`,
  });
  const contents = project.transform('main.ts', { env: { modules: false } }).code;
  const options = {
    stdin: { contents, resolveDir: project.directory },
    bundle: true,
    write: false,
    format: 'esm',
  };
  return nodeRequire('esbuild').buildSync(options).outputFiles[0].text;
}

test('a bundle holds only the formats and helpers that it uses', () => {
  const text = bundle('schema_of<{ /** @format ipv4 */ address: string }>()');
  expect(text).toContain('function isIpv4');
  expect(text).not.toMatch(/function (isEmail|isUri|isUuid|isIpv6|areUnique|decodeCustom|chooseMember)\b/);
});

test('a plain codec brings nothing of validation', () => {
  expect(bundle('type_of<{ a: string }>({ codecs: true })')).not.toMatch(/Layout|schemaForTarget|remember/);
});

test("a bundle drops a file's unused codecs, and keeps those that they share with a used one", () => {
  const text = bundle(
    "schema_of<{ home: Address }>().is({ home: { street: 'a' } })",
    `interface Address { street: string }
     interface Order { to: Address; unusedField: string[] }
     const before = schema_of<Order>();
     const type = type_of<Order>({ codecs: true });
     const calls = dynamic_call<{ place(order: Order): void }>();
     const Proxy = dynamic_proxy<{ place(order: Order): void }>({ codecs: true });
     const copy = clone_dyn<Order>({ declared: true });`,
  );
  expect(text).toContain('street');
  expect(text).not.toContain('unusedField');
  expect(new Project({ 'bundle.mjs': text }).node('bundle.mjs').trim()).toBe('true');
});

test('uses that share codecs work in any order', () => {
  const types = ['A', 'B', 'C', 'D', 'A[]', 'B | C'];
  const project = new Project({
    'main.ts': `
      import { schema_of } from 'dynkit/macro';
      interface A { b?: B; c?: C }
      interface B { a?: A; d: D }
      interface C { d: D[] }
      interface D { n: number }
      const d = { n: 1 };
      const samples = [{ b: { d }, c: { d: [d] } }, { a: { b: { d } }, d }, { d: [d] }, d, [{ c: { d: [d] } }], { d: [d] }];
      const uses = [${types.map((type) => `() => schema_of<${type}>()`).join()}];
      uses.push(() => {
        class Count { toJSON() { return 1; } static fromJSON(count: number) { return new Count(); } }
        return schema_of<{ c: C; count: Count }>();
      });
      samples.push({ c: { d: [d] }, count: 1 });
      const at = Number(process.env.FIRST);
      const schema = uses[at]();
      console.log(JSON.stringify([schema.encode(schema.decode(samples[at])), samples[at]]));`,
  });
  project.write({ 'main.js': project.compile('main.ts') });
  for (const first of [...types.keys(), types.length]) {
    project.write({ 'first.js': `process.env.FIRST = ${first}; require('./main.js');` });
    const [result, sample] = JSON.parse(project.node('first.js'));
    expect(result).toEqual(sample);
  }
});
