import { Greeters, registerAll } from './inventory.js';
import { driver } from './plugins.js';

registerAll();

export { operations } from './plugins.js';
export const { run, outcome } = driver(() => Greeters.collect().plugins);
