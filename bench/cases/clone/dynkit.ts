import { clone } from 'dynkit';
import { driver } from './driver.js';

export { operations } from './driver.js';
export const { run, outcome } = driver(clone);
