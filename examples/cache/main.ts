// One async interface, two stores. The in-memory one pays for no promise.
import { setTimeout as delay } from 'node:timers/promises';
import type { DynObject } from 'dynkit';
import { dyn_trait, maybe_await, sync } from 'dynkit/macro';

interface Cache {
  get(key: string): Promise<number | undefined>;
  set(key: string, value: number): Promise<void>;
}

class MemoryCache implements Cache {
  readonly #values = new Map<string, number>();

  @sync async get(key: string) {
    return this.#values.get(key);
  }

  @sync async set(key: string, value: number) {
    this.#values.set(key, value);
  }
}

/** Answers a millisecond late, as a store across a network would. */
class SlowCache implements Cache {
  readonly #values = new Map<string, number>();

  async get(key: string) {
    await delay(1);
    return this.#values.get(key);
  }

  async set(key: string, value: number) {
    await delay(1);
    this.#values.set(key, value);
  }
}

const DynCache = dyn_trait<Cache>();

async function countWords(cache: DynObject<Cache>, label: string) {
  let hasYielded = false;
  queueMicrotask(() => (hasYielded = true));
  for (const word of 'to be or not to be'.split(' ')) {
    const count = maybe_await(cache.getTrySync(word)) ?? 0;
    maybe_await(cache.setTrySync(word, count + 1));
  }
  const manner = hasYielded ? 'waiting for each call' : 'without once waiting';
  console.log(`${label}: counted "be" ${await cache.get('be')} times, ${manner}`);
}

async function main() {
  await countWords(new DynCache(new MemoryCache()), 'MemoryCache');
  await countWords(new DynCache(new SlowCache()), 'SlowCache');
}

void main();
