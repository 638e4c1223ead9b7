// After an expansion, Babel's scopes say what a crawl of the whole file would say.
import { Project } from '../support/project';

const FILES = {
  'things.ts':
    'export const start = 1, typed = true; export class Base {} export interface Shop { buy(): void }',
  'values.ts': `
    import { dynamic_call, dynamic_proxy, thread_local, type_of } from 'dynkit/macro';
    import { start, typed, Base, type Shop } from './things';
    export function early() { return count.value + later; }
    export const count = thread_local(() => start), plain = 1;
    let later = type_of<string>({ codecs: typed }), writes = 0;
    later = (writes++, type_of<string>());
    if (start) var hoisted = dynamic_call<Shop>();
    for (var index = 0; index < 1; index++) { const local = dynamic_proxy<Shop>({ instanceOf: Base }); local; }
    export default function () { return [hoisted, dynamic_call<Shop>(), unknownGlobal]; }`,
  'forward.ts': `
    import { dynamic_call, schema_of } from 'dynkit/macro';
    interface Item { tags: string[] }
    export function early() { return [schema_of<Item>(), late, early]; }
    export const late = dynamic_call<{ add(item: Item): void }>();`,
  'classes.ts': `
    import { clone_dyn, intercept } from 'dynkit/macro';
    import { Base, start } from './things';
    const trace = (call) => call.proceed();
    export const make = () => [new Cart(), new Traced()];
    @clone_dyn export class Cart { #items = [start]; }
    @intercept(trace) class Traced extends Base { run(): number { return start; } }`,
  'required.js': `
    const { thread_local } = require('dynkit/macro'), other = require('./things');
    const count = thread_local(() => other.start);
    exports.count = count;`,
};

const project = new Project(FILES);

function describeScopes(program) {
  const scopes = [program.scope];
  program.traverse({ Scopable: ({ scope }) => void scopes.push(scope) });
  const describe = ({ kind, path, referencePaths, constant }) => [
    kind,
    path.toString(),
    constant,
    referencePaths.map((reference) => reference.parentPath.toString()).sort(),
  ];
  return [...new Set(scopes)].map(({ bindings }) =>
    Object.fromEntries(Object.entries(bindings).map(([name, binding]) => [name, describe(binding)])),
  );
}

test.each(['values.ts', 'forward.ts', 'classes.ts', 'required.js'])(
  '%s, expanded and then taken from the cache',
  (file) => {
    const compare = () => ({
      visitor: {
        Program(program) {
          const updated = describeScopes(program);
          program.scope.crawl();
          expect(updated).toEqual(describeScopes(program));
        },
      },
    });
    expect.assertions(2);
    for (const _ of [1, 2]) project.transform(file, { plugins: [compare] });
  },
);
