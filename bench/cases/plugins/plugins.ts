export interface Greeter {
  greet(name: string): string;
  weight(): number;
}

export interface Meta {
  name: string;
  version: number;
}

/** Each plugin has a class of its own, as real ones do. */
export const plugins = Array.from({ length: Number(process.env.BENCH_SIZE) }, (_, n) => ({
  meta: { name: `plugin-${n}`, version: 1 + (n % 9) },
  Plugin: class implements Greeter {
    readonly id = n;

    greet(name: string): string {
      return `Hello ${name}, from ${this.id}`;
    }

    weight(): number {
      return this.id % 5;
    }
  },
}));

export const operations = 1;

export function driver(collect: () => readonly (Meta & { handle: Greeter })[]) {
  let collected = collect();

  function run(passes: number): number {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++) {
      collected = collect();
      sum += collected[pass % collected.length]!.handle.weight();
    }
    return sum;
  }

  return {
    run,
    outcome: () => collected.map(({ name, version, handle }) => [name, version, handle.greet('you')]),
  };
}
