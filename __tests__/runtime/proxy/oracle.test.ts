// Through an interceptor that only passes calls on, an object must behave as it does bare.
import { Project } from '../../support/project';
import { rounds } from '../../support/rounds';

const BODY = `
  size = 1;
  field = (how: How): number => act('field', how);
  sync(how: How): number { return act('sync', how); }
  nothing(how: How): void { act('nothing', how); }
  missing(how: How): string { act('missing', how); return undefined!; }
  async promise(how: How): Promise<number> { note('entered'); await null; return act('promise', how); }
  async unset(how: How): Promise<string> { act('unset', how); return undefined!; }
  cached(how: How): Promise<number> { return kept(how === 'fail' ? handled : Promise.resolve(1)); }
  sometimes(how: How): number | Promise<number> { return how === 'now' ? 1 : kept(later('sometimes', how)); }
  anything(how: How): unknown { return how === 'now' ? kept(new Builder()) : kept(later('anything', how)); }
  subclass(how: How): Request { return kept(new Request(how)); }
  builder(how: How): Builder { act('builder', how); return kept(new Builder()); }
  overloaded(how: 'now'): number;
  overloaded(how: How): Promise<number>;
  overloaded(how: How): unknown { return how === 'now' ? 1 : kept(later('overloaded', how)); }
  *numbers(how: How): Generator<number> { try { yield 1; yield act('numbers', how); } finally { note('closed'); } }
  async *stream(how: How): AsyncGenerator<number, string, unknown> {
    try { note(yield 1); note(yield act('stream', how)); return 'end'; }
    catch (error) { note(error); throw error; }
    finally { note('closed'); }
  }
  iterable(how: How): AsyncIterable<number> { return { async *[Symbol.asyncIterator]() { yield act('iterable', how); } }; }
  iterator(how: How): AsyncIterator<number> {
    return { next: async () => ({ value: act('iterator', how) }), return: async () => (note('returned'), { done: true, value: 0 }) };
  }`;

const PROGRAM = `
  import { handlers, only } from 'dynkit';
  import { dyn_inventory, dynamic_proxy, intercept, register_plugin } from 'dynkit/macro';

  type How = 'now' | 'later' | 'fail';
  let log: unknown[] = [], last: unknown;
  const note = (value: unknown) => void log.push(value instanceof Error ? value.message : (JSON.stringify(value) ?? 'undefined'));
  const kept = <T>(value: T) => ((last = value), value);
  function act(name: string, how: How) { note(name); if (how === 'fail') throw new Error(name + ' failed'); return name.length; }
  const later = async (name: string, how: How) => act(name, await how);
  const handled = Promise.reject(new Error('handled'));
  handled.catch(() => {});
  process.on('unhandledRejection', (error: Error) => note('unhandled ' + error.message));

  class Request extends Promise<number> {
    #how: How;
    constructor(how: How) { super((resolve) => resolve(0)); this.#how = how; }
    then(...handlers: any[]): any { return later('sent', this.#how).then(...handlers); }
    async extra() { return [await this, 'extra']; }
  }
  class Builder {
    where() { note('where'); return this; }
    then(resolve: (rows: number) => void) { note('run'); resolve(5); }
  }

  const pass = (call: any) => call.proceed();
  const byKind = { call: pass, callAsync: pass, callStream: pass };
  const relaying = { call: pass, async *callStream(call: any): any { return yield* call.proceed(); } };
  class Bare { ${BODY} }
  @intercept(pass, byKind) class Own { ${BODY} }
  @intercept(relaying) class Inheriting extends Bare {}
  const Proxied = dynamic_proxy<Bare>();
  const Inlined = dynamic_proxy<Bare>({ inline: (call) => call.proceed() });
  const Plugins = dyn_inventory<Omit<Bare, 'size'>, { name: string }>({ key: 'name', hooks: true });
  register_plugin(Plugins, { name: 'bare' }, Bare);

  /** Each form, and what it must be like. */
  const FORMS: Record<string, [() => any, () => any]> = Object.fromEntries([
    ...Object.entries({
      function: () => new Proxied(pass, new Bare()),
      chain: () => new Proxied([byKind, pass, byKind], new Bare()),
      generators: () => new Proxied([relaying, relaying], new Bare()),
      'left out': () => new Proxied(only(() => false, pass), new Bare()),
      handlers: () => new Proxied(handlers<Bare>({ sync: pass, cached: pass, stream: pass, subclass: pass }), new Bare()),
      inline: () => new Inlined(new Bare()),
      '@intercept': () => new Own(),
      '@intercept on a subclass': () => new Inheriting(),
    }).map(([name, make]) => [name, [make, () => new Bare()]]),
    ['host', [{ intercept: () => [pass, relaying] }, {}].map((options) => async () => (await Plugins.start(options)).first)],
  ]);

  const steps = async (iterator: any, ...names: string[]) => {
    for (const name of names) {
      const { value, done } = await iterator[name](name === 'throw' ? new Error('thrown in') : 'sent');
      note([value, !!done]);
    }
  };
  const AWAITED: Record<string, (result: any) => unknown> = {
    await: async (result) => note(await result),
    drop: () => {},
    race: async (result) => { void Promise.resolve().then(() => note('tick')).then(() => note('tock')); note(await result); },
    identify: async (result) => { note(result === last); await result; },
  };
  const ITERATED: Record<string, (result: any) => unknown> = {
    drain: async (result) => { for await (const item of result) note(item); },
    twice: async (result) => { for (const _ of [1, 2]) for await (const item of result) note(item); },
    break: async (result) => { for await (const item of result) { note(item); break; } },
  };
  const STEPPED: Record<string, (result: any) => unknown> = {
    next: (result) => steps(result, 'next', 'next', 'next'),
    return: (result) => steps(result, 'next', 'return'),
  };
  const USES: Record<string, Record<string, (result: any) => unknown>> = {
    ...Object.fromEntries('field sync nothing missing promise unset cached sometimes anything overloaded'.split(' ').map((name) => [name, AWAITED])),
    subclass: { ...AWAITED, extra: async (result) => note(await result.extra()) },
    builder: { ...AWAITED, where: async (result) => note(await result.where()) },
    numbers: { ...ITERATED, ...STEPPED },
    stream: { ...ITERATED, ...STEPPED, throw: (result) => steps(result, 'next', 'throw', 'next') },
    iterable: ITERATED,
    iterator: STEPPED,
  };

  async function observe(make: () => any, script: string[][]) {
    const object = await make();
    log = [];
    for (const [member, how, use] of script) {
      note([member, how, use].join());
      try { await USES[member][use](object[member](how)); } catch (error) { note('threw'); note(error); }
      if ('size' in object) note([object.size++, JSON.stringify(object), Object.keys(object).includes('size')]);
      await new Promise((resolve) => setImmediate(resolve));
    }
    return log;
  }

  (async () => {
    let seed = 20_260_101;
    const pick = <T>(list: T[]) => list[(seed = (seed * 48271) % 2147483647) % list.length];
    const script = Array.from({ length: ${rounds(400, 1500)} }, () => {
      const member = pick(Object.keys(USES));
      return [member, pick(['now', 'later', 'fail']), pick(Object.keys(USES[member]))];
    });
    const rows = [];
    for (const [name, [make, oracle]] of Object.entries(FORMS))
      rows.push([name, await observe(make, script), await observe(oracle, script)]);
    require('fs').writeFileSync('rows.json', JSON.stringify(rows));
  })();`;

test('random calls give the same results, errors, order of effects and unhandled rejections in every form', () => {
  const project = new Project({ 'main.ts': PROGRAM });
  project.write({ 'main.js': project.transform('main.ts').code });
  project.node('main.js');
  const rows = JSON.parse(project.read('rows.json'));
  expect(rows).toHaveLength(9);
  for (const [form, seen, expected] of rows) {
    const at = expected.findIndex((entry, index) => entry !== seen[index]);
    const around = (log) => (at < 0 ? log.length : log.slice(Math.max(0, at - 4), at + 4));
    expect({ form, log: around(seen) }).toEqual({ form, log: around(expected) });
    expect(expected.join()).toMatch(/"unhandled [^,]*promise failed/);
  }
});
