// Every decorator macro on one class, in every order.
import { nodeRequire, Project } from '../support/project';

const ORDERS = ['ICR', 'IRC', 'CIR', 'CRI', 'RIC', 'RCI'];
const METHOD_ORDERS = ["@sync @intercept(tracing('method'))", "@intercept(tracing('method')) @sync"];

function source(foreign: string): string {
  const classes = ORDERS.map((order, index) => {
    const decorators = {
      I: "@intercept(tracing('class'))",
      C: '@clone_dyn',
      R: `@register_plugin(Counters, { name: '${order}' })`,
    };
    return `${order.replace(/./g, (letter) => `${decorators[letter]} `)} ${foreign}
      ${index % 2 ? 'export' : ''} class ${order} {
        #count = 0;
        ${METHOD_ORDERS[index % 2]} async next() { return ++this.#count; }
        @sync async peek() { return this.#count; }
        /** @skip */ @sync async unseen() { return this.#count; }
      }`;
  });
  return `import { clone } from 'dynkit';
    import { clone_dyn, dyn_inventory, dyn_trait, intercept, register_plugin, sync } from 'dynkit/macro';
    interface Counter { next(): Promise<number>; peek(): Promise<number>; unseen(): Promise<number> }
    const Counters = dyn_inventory<Counter, { name: string }>({ key: 'name', hooks: true });
    const DynCounter = dyn_trait<Counter>();
    const seen: string[] = [];
    const tracing = (label: string) => (call: any) => (seen.push(label + ' ' + call.funcName), call.proceed());
    const foreign = (..._: unknown[]) => {};
    ${classes.join('\n')}
    async function main() {
      const results: Record<string, unknown> = {};
      for (const { name, handle } of (await Counters.start()).plugins) {
        const first = await handle.next();
        const copy = new DynCounter(clone(handle));
        const counts = [first, await copy.nextTrySync(), await copy.peekTrySync(), await handle.peek()];
        results[name] = { counts, unseen: copy.unseenTrySync(), seen: seen.splice(0) };
      }
      return results;
    }
    main().then((results) => console.log(JSON.stringify(results)));`;
}

test.each([undefined, 'legacy', '2023-11'])(
  'with the decorator plugin %s, order plays no part',
  (version) => {
    const plugins = version ? [[nodeRequire.resolve('@babel/plugin-proposal-decorators'), { version }]] : [];
    const expected = {
      counts: [1, 2, 2, 1],
      // The shortcut of @sync never bypasses an interceptor, and stays where there is none.
      unseen: 2,
      seen: ['class next', 'method next', 'class next', 'method next', 'class peek', 'class peek'],
    };
    expect(new Project({ 'main.ts': source(version ? '@foreign' : '') }).run({ plugins })).toEqual(
      Object.fromEntries(ORDERS.map((order) => [order, expected])),
    );
  },
);
