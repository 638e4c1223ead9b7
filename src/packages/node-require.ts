import Module from 'node:module';

// Jest's stand-in for `Module` extends the real one, so Node's own `createRequire` is one step up.
const real = Object.getPrototypeOf(Module) as Partial<typeof Module>;

/** Node's own `createRequire`, even inside Jest's sandbox. */
export const createNodeRequire = real.createRequire ?? Module.createRequire;
