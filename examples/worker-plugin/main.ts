// A plugin runs in a worker. When it hangs or runs out of memory, the host goes on without it, and starts it again.
import { Rules } from './hooks';
import './rules';

async function main(): Promise<void> {
  let restarted = Promise.resolve();
  const host = await Rules.start({
    hookTimeout: 3000,
    onHookError({ key, message }) {
      console.log(message);
      restarted = host.update({ restart: [key!] });
    },
  });
  for (const text of ['teh cat', 'loop', 'hoard', 'teh dog.']) {
    console.log(`${text}: ${(await host.parallel.lint(text)).flat().join(', ')}`);
    await restarted;
  }
  await host[Symbol.asyncDispose]();
}

void main();
