// What the tests of a host share.
export const log = [];
beforeEach(() => void (log.length = 0));
afterEach(() => void jest.useRealTimers().restoreAllMocks());

export const boom = new Error('boom');
export const explode = () => {
  throw boom;
};
export const tick = () => new Promise(setImmediate);
export const sleep = (delay) => new Promise((resolve) => setTimeout(resolve, delay));
export const kinds = ({ failures }) => failures.map(({ key, error }) => `${key} ${error.kind}`);

/** Registers `plugins`, each its options with an optional `maker`. The inventory's `put` replaces one by name. */
export function filled(inventory, plugins, makerOf) {
  const unregisters = new Map();
  inventory.put = (name, { more, maker = makerOf(name, more), ...options } = {}) => {
    unregisters.get(name)?.();
    unregisters.set(name, inventory.register({ name }, maker, options));
  };
  for (const [name, options] of Object.entries(plugins)) inventory.put(name, options);
  return inventory;
}
