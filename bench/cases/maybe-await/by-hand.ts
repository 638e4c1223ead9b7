// The limit: the same methods, written as synchronous ones.
import { keys } from './keys.js';

class Length {
  weigh(key: string) {
    return key.length;
  }
}

class LastCode {
  weigh(key: string) {
    return key.charCodeAt(key.length - 1);
  }
}

class Counter {
  calls = 0;

  weigh(key: string) {
    return (this.calls++ & 7) + key.length;
  }
}

const scales = [new Length(), new LastCode(), new Counter()];

export { operations } from './keys.js';
export async function run(passes: number): Promise<number> {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++)
    for (let i = 0; i < keys.length; i++) sum = (sum + scales[i % 3]!.weigh(keys[i]!)) | 0;
  return sum;
}
