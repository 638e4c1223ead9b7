import { nodeRequire, Project } from '../../support/project';

const { buildSync } = nodeRequire('esbuild');

/** Text that survives minifying, from the host, the proxy and lazy discovery. */
const MARKS = ['HookFailed', 'UnknownPlugin', 'UnexpectedPromise', 'what the build found'];

test('a program that only collects bundles no host, and a host runs where code cannot be made from text', () => {
  const source = (options, use) => `import { dyn_inventory, register_plugin } from 'dynkit/macro';
    const Tools = dyn_inventory<{ run(x: number): number }, { name: string }>({ key: 'name', ${options} });
    register_plugin(Tools, { name: 'a' }, () => ({ run: (x) => x + 1 }), { after: ['b'] });
    console.log(${use}.run(1));`;
  const project = new Project({
    'collects.ts': source('', "Tools.collect().get('a').handle"),
    'hosts.ts': source('hooks: true', 'Tools.startSync().waterfall'),
  }).build({ env: { modules: false } });
  const marksIn = (name) => {
    const outfile = project.path(`${name}.cjs`);
    buildSync({ entryPoints: [project.path(`out/${name}.js`)], bundle: true, minify: true, outfile });
    expect(project.node('--disallow-code-generation-from-strings', outfile)).toBe('2\n');
    return MARKS.filter((mark) => project.read(`${name}.cjs`).includes(mark));
  };
  expect(marksIn('collects')).toEqual([]);
  expect(marksIn('hosts')).toEqual(MARKS.slice(0, 3));
});
