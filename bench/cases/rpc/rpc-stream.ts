import { parentPort, Worker } from 'node:worker_threads';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, serve } from 'dynkit/rpc';

interface Rows {
  rows(count: number): AsyncIterable<{ id: number; name: string }>;
}

async function* rows(count: number) {
  for (let id = 0; id < count; id++) yield { id, name: `row ${id}` };
}

if (parentPort) serve(dynamic_call<Rows>(), { rows }, parentPort);

/** Gives the share of the items that came in order. */
export async function run(): Promise<number> {
  const count = Number(process.env.BENCH_SIZE);
  const worker = new Worker(new URL(import.meta.url));
  let inOrder = 0;
  for await (const { id } of connect(dynamic_proxy<Rows>({ codecs: true }), worker).rows(count))
    if (id === inOrder) inOrder++;
  await worker.terminate();
  return inOrder / count;
}
