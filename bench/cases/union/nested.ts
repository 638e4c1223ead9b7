import { type_of } from 'dynkit/macro';
import { items, type Row, runner } from './rows.js';

const codec = type_of<{ items: Row[] } | { items: unknown[]; z?: 1 }>({ codecs: true });

export { operations } from './rows.js';
export const run = runner(() => codec.decode({ items }).items);
