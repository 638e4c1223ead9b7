import { compareOne } from './compare.js';
import { FORMAT, STATE_KEY, type ThreadState } from './format.js';

/** Refuses state that was laid out by a dynkit of another format. */
export function readable<S extends { format: number }>(state: S): S {
  compareOne({ package: 'dynkit', version: '' }, 'shared state format', state.format, FORMAT);
  return state;
}

export function threadState(): ThreadState {
  const holder = globalThis as Record<symbol, ThreadState | undefined>;
  return readable((holder[Symbol.for(STATE_KEY)] ??= { format: FORMAT, cells: new Map(), claims: [] }));
}
