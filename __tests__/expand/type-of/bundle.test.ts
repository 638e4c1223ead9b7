import { nodeRequire, Project } from '../../support/project';

function bundle(use) {
  const project = new Project({
    'main.ts': `import { schema_of, type_of } from 'dynkit/macro';\nconsole.log(${use});`,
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
