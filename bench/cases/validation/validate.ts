import { schema_of } from 'dynkit/macro';
import { driver } from './driver.js';
import type { Order } from './order.js';

const schema = schema_of<Order>();

export { operations } from './driver.js';
export const { run, outcome } = driver((json) => schema.validate(json).value);
