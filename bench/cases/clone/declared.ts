import { clone_dyn } from 'dynkit/macro';
import { driver, isLarge } from './driver.js';
import type { Page, Site } from './site.js';

export { operations } from './driver.js';
export const { run, outcome } = driver(
  isLarge ? clone_dyn<Site>({ declared: true }) : clone_dyn<Page>({ declared: true }),
);
