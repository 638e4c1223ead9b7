// What code gets from `require` in place of its helpers, if another minor version of dynkit compiled it.
import { DynkitError } from './errors.js';

export { bundledModuleV1 } from './stored.js';

/** Module loaders and `await` look for these on any module, and expect no error. */
const PROBED = ['then', 'default', 'module.exports'];

const refusingHelpers = new Proxy(
  {},
  {
    get(plainObject, name): unknown {
      if (typeof name === 'symbol' || name in plainObject || PROBED.includes(name))
        return Reflect.get(plainObject, name);
      throw new DynkitError(
        'OtherVersion',
        `The code that asks for ${name} was compiled by another minor version of dynkit than the runtime that it has found. ` +
          'Rebuild it, or install the runtime of its own version (npm ls dynkit dynkit-runtime).',
      );
    },
  },
);

Object.setPrototypeOf(module.exports, refusingHelpers);
