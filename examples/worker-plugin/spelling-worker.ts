// A rule that cannot be trusted to end, or to keep within its memory.
import { parentPort } from 'node:worker_threads';
import { dynamic_call } from 'dynkit/macro';
import { serve } from 'dynkit/rpc';
import type { Hooks } from './hooks';

async function lint(text: string): Promise<string[]> {
  if (text === 'loop') for (;;);
  if (text === 'hoard') for (const hoard = []; ;) hoard.push(Array.from({ length: 1000 }));
  return text.includes('teh') ? ['"teh" should be "the"'] : [];
}

serve(dynamic_call<Hooks>(), { lint }, parentPort!);
