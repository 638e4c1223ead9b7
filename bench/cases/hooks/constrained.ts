// The plugins of the scaling rows. Their constraints run against the order of registration, and some name plugins that are absent.
import type { Hooks } from './plugins.js';

const size = Number(process.env.BENCH_SIZE);
const nameOf = (index: number): string => `plugin-${index}`;

export const plugins = Array.from({ length: size }, (_, index) => ({
  name: nameOf(index),
  make: (): Hooks => ({ adjust: (price) => price + index }),
  requires: index + 7 < size ? [nameOf(index + 7)] : [],
  after: [nameOf(index * 2 + 1)],
  before: index > 0 ? [nameOf(Math.floor(index / 3))] : [],
}));
