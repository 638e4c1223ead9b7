// After any sequence of changes, a host is what a fresh start with the same options gives.
import fc from 'fast-check';
import { dyn_inventory } from 'dynkit/macro';
import { z } from 'zod';
import { Project } from '../../support/project';
import { rounds } from '../../support/rounds';

interface Hooks {
  describe(): string;
  work(gate: Promise<void>): Promise<string>;
}

const KEYS = ['a', 'b', 'c', 'd', 'e'];
const config = z.object({ level: z.number().default(0) });
const settle = () => new Promise(setImmediate);

const key = fc.constantFrom(...KEYS);
const keys = fc.subarray(KEYS, { maxLength: 2 });
const rarely = fc.nat(4).map((number) => number === 0);
const registration = fc.record({ key, uses: keys, after: keys, priority: fc.nat(1), isAsync: fc.boolean() });
const changes = fc.record(
  {
    disable: keys,
    only: fc.option(fc.subarray(KEYS, { minLength: 3 }), { nil: undefined, freq: 2 }),
    restart: keys,
    replace: keys,
    config: fc.dictionary(key, fc.record({ level: fc.oneof(fc.nat(1), fc.nat(2), fc.constant('wrong')) }), {
      noNullPrototype: true,
      maxKeys: 2,
    }),
  },
  { requiredKeys: [] },
);
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('register'), registration) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('unregister'), key) },
  {
    weight: 5,
    arbitrary: fc.tuple(
      fc.constant('update'),
      changes,
      rarely.chain((fails) => (fails ? key : fc.constant(undefined))),
    ),
  },
  { weight: 2, arbitrary: fc.tuple(fc.constant('call'), fc.constantFrom('all', 'parallel')) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('finish'), fc.nat()) },
);

/** An inventory whose plugins note every breach of the rules of their lives in `faults`. */
class World {
  inventory = dyn_inventory<Hooks, { name: string }, [isOracle: boolean]>({ key: 'name', hooks: true });
  instances = [];
  faults = [];
  unregisters = new Map();
  version = 0;
  /** The key whose factory throws. */
  broken = undefined;
  standIns = Object.fromEntries(
    KEYS.map((name) => [name, (isOracle) => this.make(name, `fake ${name}`, [], isOracle)]),
  );

  make(name, text, required, isOracle) {
    if (name === this.broken) throw new Error('broken');
    const check = (isRight, fault) => isRight || this.faults.push(`${text}: ${fault}`);
    const instance = {
      required,
      calls: 0,
      disposals: 0,
      describe: () => {
        check(instance.disposals === 0, 'used after its disposal');
        return `${text}(${required.map((other) => other.describe())})`;
      },
      async work(gate) {
        instance.calls++;
        await gate;
        instance.calls--;
        return instance.describe();
      },
      [Symbol.asyncDispose]: async () => {
        check(instance.calls === 0, 'disposed in a call');
        await Promise.resolve();
        check(
          required.every(({ disposals }) => disposals === 0),
          'disposed after what it requires',
        );
        instance.disposals++;
      },
    };
    if (!isOracle) this.instances.push(instance);
    return instance;
  }

  unregister(name) {
    this.unregisters.get(name)?.();
    this.unregisters.delete(name);
  }

  register({ key: name, isAsync, uses, after, priority }) {
    const version = this.version++;
    const make = (isOracle, { level }, { plugins }) =>
      this.make(name, `${name}${version}@${level}`, Object.values(plugins), isOracle);
    const options = {
      uses: uses.filter((other) => other < name),
      after: after.filter((other) => other !== name),
      priority,
      config,
    };
    this.unregister(name);
    this.unregisters.set(
      name,
      this.inventory.register({ name }, isAsync ? async (...args) => make(...args) : make, options),
    );
  }
}

const stateOf = (host) => ({ keys: host.plugins.map(({ name }) => name), results: host.all.describe() });
const seen = { updated: 0, rejected: 0, kept: 0, overlapped: 0 };

async function play(onFailure, first, steps) {
  const world = new World();
  for (const one of first) world.register({ ...one, after: [] });
  for (const name of KEYS)
    if (!world.unregisters.has(name)) world.register({ key: name, uses: [], after: [], priority: 0 });
  let options = { onFailure };
  const host = await world.inventory.start(options, false);
  const { describe } = host.all;
  const calls = [];

  async function finish(at) {
    if (calls.length === 0) return;
    const [{ open, call, expected }] = calls.splice(at % calls.length, 1);
    open();
    expect(await call).toEqual(expected);
  }

  async function update({ restart, ...given }, broken) {
    if (given.replace)
      given.replace = Object.fromEntries(given.replace.map((name) => [name, world.standIns[name]]));
    const wanted = { ...options, ...given };
    const fresh = await world.inventory.start(wanted, true).catch(() => undefined);
    const before = stateOf(host);
    const handles = new Map(host.plugins.map(({ name, handle }) => [name, handle]));
    world.broken = broken;
    const error = await host
      .update({ ...given, restart: restart?.filter((name) => world.unregisters.has(name)) })
      .catch((thrown) => thrown);
    world.broken = undefined;
    if (error) {
      expect(!fresh || error.cause?.message === 'broken').toBe(true);
      expect(stateOf(host)).toEqual(before);
      return void seen.rejected++;
    }
    options = wanted;
    seen.updated++;
    if (calls.length > 0) seen.overlapped++;
    const kept = host.failures.filter(
      ({ key: name, error: { kind } }) => kind !== 'UnknownPlugin' && host.get(name),
    );
    for (const { key: name } of kept) expect(host.get(name).handle).toBe(handles.get(name));
    if (kept.length > 0) return void seen.kept++;
    world.broken = host.failures.some(({ error: { cause } }) => cause?.message === 'broken')
      ? broken
      : undefined;
    const oracle = await world.inventory.start(wanted, true);
    world.broken = undefined;
    expect(stateOf(host)).toEqual(stateOf(oracle));
    expect(describe()).toEqual(oracle.all.describe());
    const failuresOf = ({ failures }) =>
      failures.map(({ key: name, error: { kind } }) => `${name} ${kind}`).sort();
    expect(failuresOf(host)).toEqual(failuresOf(oracle));
  }

  for (const [kind, argument, broken] of steps) {
    if (kind === 'update') await update(argument, broken);
    else if (kind === 'finish') await finish(argument);
    else if (kind !== 'call') world[kind](argument);
    else {
      let open;
      const gate = new Promise((resolve) => (open = resolve));
      calls.push({ open, expected: describe(), call: host[argument].work(gate) });
    }
  }
  const end = host[Symbol.asyncDispose]();
  await settle();
  while (calls.length > 0) await finish(0);
  await end;
  expect(world.faults).toEqual([]);
  expect(world.instances.filter(({ disposals }) => disposals !== 1)).toEqual([]);
}

test('a host that has been updated is what a fresh start gives, and each instance ends once, in its turn', async () => {
  const steps = fc.array(step, { maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(fc.constantFrom('throw', 'skip'), fc.array(registration), steps, play);
  await fc.assert(property, { seed: 26, numRuns: rounds(100, 300) });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(rounds(10, 30));
});

test('ten thousand updates leave the heap flat', () => {
  const [warmUp, last] = rounds([300, 1300], [1000, 11_000]);
  const main = `import { dyn_inventory } from 'dynkit/macro';
    const Plugins = dyn_inventory<{ run(x: number): number; work?(): Promise<void> }, { name: string }>({ key: 'name', hooks: true });
    const make = ({ host }) => {
      const ballast = new Array(200).fill(0);
      host.all.run(0);
      return { run: (x) => x + ballast.length, async work() {}, [Symbol.dispose]: () => host.all.run(0) };
    };
    Plugins.register({ name: 'base' }, make, { uses: [] });
    Plugins.register({ name: 'kept' }, make, { uses: [] });
    (async () => {
      const host = await Plugins.start({ profile: true, hookTimeout: 1000, onFailure: 'skip' });
      const { run } = host.waterfall;
      const heaps = [];
      for (let round = 1; round <= ${last}; round++) {
        const unregister = Plugins.register({ name: 'p' + round }, round % 7 ? make : JSON.parse, { uses: ['base'] });
        await Promise.all([host.all.work(), host.update({ restart: ['base'] })]);
        run(0);
        unregister();
        if (round === ${warmUp} || round === ${last}) heaps.push((gc(), gc(), process.memoryUsage().heapUsed));
      }
      console.log(heaps[1] - heaps[0]);
    })();`;
  // Optimised code lives in the heap too, and would add about as much as the limit.
  const flags = ['--expose-gc', '--no-opt', '--no-maglev'];
  // One instance that stayed behind in each update would be 16 MB, and one small object 0.3 MB.
  expect(Number(new Project({ 'main.ts': main }).build().node(...flags, 'out/main.js'))).toBeLessThan(
    300_000,
  );
});
