// For the scaling row, which takes in registering and whatever the first collection prepares.
import { Greeters, registerAll } from './inventory.js';
import { driver } from './plugins.js';

export { operations } from './plugins.js';
export const { run, outcome } = driver(() => {
  Greeters.clear();
  registerAll();
  return Greeters.collect().plugins;
});
