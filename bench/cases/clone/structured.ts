import { driver } from './driver.js';

export { operations } from './driver.js';
export const { run, outcome } = driver(structuredClone);
