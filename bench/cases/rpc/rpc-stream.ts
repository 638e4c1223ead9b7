import { parentPort, Worker } from 'node:worker_threads';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, serve } from 'dynkit/rpc';

interface Rows {
  rows(count: number): AsyncIterable<{ id: number; name: string }>;
  /** The bytes of this thread's heap that are in use. */
  held(): Promise<number>;
}

const source: Rows = {
  async *rows(count) {
    for (let id = 0; id < count; id++) yield { id, name: `row ${id}` };
  },
  async held() {
    gc!();
    return process.memoryUsage().heapUsed;
  },
};

if (parentPort) serve(dynamic_call<Rows>(), source, parentPort);

/** Gives what the two threads hold just before the stream ends, when the producer is as far ahead as it gets. */
export async function run(): Promise<number> {
  const count = Number(process.env.BENCH_SIZE);
  const worker = new Worker(new URL(import.meta.url));
  const client = connect(dynamic_proxy<Rows>({ codecs: true }), worker);
  let [next, held] = [0, 0];
  for await (const { id } of client.rows(count)) {
    if (id !== next++) throw new Error(`Item ${id} is out of order.`);
    if (id === count - 200) held = (await client.held()) + (await source.held());
  }
  if (next !== count) throw new Error(`Only ${next} items came.`);
  await worker.terminate();
  return held;
}
