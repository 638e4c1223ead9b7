import { dyn_trait, maybe_await, sync } from 'dynkit/macro';
import { keys } from './keys.js';

interface Scale {
  weigh(key: string): Promise<number>;
}

class Length {
  @sync async weigh(key: string) {
    return key.length;
  }
}

class LastCode {
  @sync async weigh(key: string) {
    return key.charCodeAt(key.length - 1);
  }
}

class Counter {
  calls = 0;

  @sync async weigh(key: string) {
    return (this.calls++ & 7) + key.length;
  }
}

const DynScale = dyn_trait<Scale>();
const scales = [new Length(), new LastCode(), new Counter()].map((scale) => new DynScale(scale));

export { operations } from './keys.js';
export async function run(passes: number): Promise<number> {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++)
    for (let i = 0; i < keys.length; i++)
      sum = (sum + maybe_await(scales[i % 3]!.weighTrySync(keys[i]!))) | 0;
  return sum;
}
