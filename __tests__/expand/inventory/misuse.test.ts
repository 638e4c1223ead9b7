import { Project } from '../../support/project';

const IMPORT = "import { discover_plugins, dyn_inventory, register_plugin } from 'dynkit/macro';";
const project = new Project({ 'main.ts': '', 'plugins/a.ts': '', 'odd/c#.ts': '' }, { link: ['rollup'] });

test.each(
  Object.entries({
    'an inventory of nothing': 'dyn_inventory();',
    'an inventory of primitives': 'dyn_inventory<string>();',
    'metadata that is no object': 'dyn_inventory<{}, string>();',
    'a field named handle': 'dyn_inventory<{}, { handle: string }>();',
    'a key without metadata': "dyn_inventory<{}>({ key: 'name' });",
    'a key that is no field': "dyn_inventory<{}, { id: string }>({ key: 'name' });",
    'an optional key': "dyn_inventory<{}, { name?: string }>({ key: 'name' });",
    'a registration without a maker': 'register_plugin(Tools, {});',
    'an object for a maker': 'register_plugin(Tools, {}, { run() {} });',
    'a registration in a function': 'function setUp() { register_plugin(Tools, {}, A); }',
    'a registration on a condition': 'if (ready) register_plugin(Tools, {}, A);',
    'a computed priority': 'register_plugin(Tools, {}, A, { priority: 1 + 1 });',
    'a decorated method': 'class A { @register_plugin(Tools, {}) run() {} }',
    'a decorated inner class': 'function f() { @register_plugin(Tools, {}) class A {} }',
    'a decorated abstract class': '@register_plugin(Tools, {}) abstract class A {}',
    'a decorator without arguments': '@register_plugin class A {}',
    'a pattern that matches nothing': "discover_plugins(['./plugins/*.ts', './plugin/*.ts']);",
    'a package pattern that matches nothing': "discover_plugins({ packages: 'app-plugin-*' });",
    'only exclusions': "discover_plugins('!./plugins/a.ts');",
    'a computed pattern': 'discover_plugins(`${folder}/*.ts`);',
    'an absolute pattern': "discover_plugins('/plugins/*.ts');",
    'options beside packages': "discover_plugins({ packages: 'x-*', allowEmpty: true });",
    'a file name that reads as a URL': "discover_plugins('./odd/*.ts');",
    'hooks without a key': 'dyn_inventory<{ run(): void }>({ hooks: true });',
    'hooks of a union':
      "dyn_inventory<{ a(): void } | { b(): void }, { id: 1 }>({ key: 'id', hooks: true });",
    'a key in the place of a list': "register_plugin(Tools, {}, A, { after: 'b' });",
    'lazy packages': "discover_plugins({ packages: 'x-*' }, { lazy: true });",
    'lazy discovery above the inventory':
      "discover_plugins('./plugins/*.ts', { lazy: true });\nexport const Tools = dyn_inventory<{}>();",
    'discovery in a function': "function load() { discover_plugins('./plugins/*.ts'); }",
    'discovery beside the inventory':
      "export const Tools = dyn_inventory<{}>();\ndiscover_plugins('./plugins/*.ts');",
  }),
)('%s', (_, source) => {
  project.write({ 'main.ts': `${IMPORT}\n\n${source}` });
  expect(project.error()).toMatchSnapshot();
});

describe('a member that may hold a function, and yet is no hook', () => {
  function warningsFor(type) {
    project.write({
      'main.ts': `import { dyn_inventory } from 'dynkit/macro';
        import type { FunctionPluginHooks, Plugin } from 'rollup';
        dyn_inventory<${type}, { name: string }>({ key: 'name', hooks: true });`,
    });
    return project.warnings();
  }

  test.each([
    ['{ a?: any; b: string | (() => void); c(): void }', 'A host has no hook for `a`, `b` of `{ a?'],
    ['{ [name: string]: (() => void) | undefined }', 'A host has no hook for the index signature of'],
    [
      'Plugin',
      /A host has no hook for (`\w+`, ){4}`\w+` and \d+ more of `Plugin`, which may hold a function or something else/,
    ],
  ])('is pointed out in %s', (type, message) => {
    expect(warningsFor(type)).toMatch(message);
  });

  test.each([
    '{ a: unknown; b?: string[]; c?: (() => void) | null; [name: string]: unknown }',
    '{ /** @skip */ a: any }',
    'Partial<FunctionPluginHooks>',
  ])('is not in %s', (type) => {
    expect(warningsFor(type)).not.toContain('no hook');
  });
});
