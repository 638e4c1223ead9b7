// The limit: the same checks and the same copy, with short patterns for the formats, and no word of what is wrong.
import { driver } from './driver.js';
import type { Order } from './order.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const EMAIL = /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;
const SKU = /^[A-Z]{3}-\d+$/;

const { isFinite, isInteger } = Number;
const isObject = (json: any): boolean => typeof json === 'object' && json !== null;
const isName = (json: any): boolean => typeof json === 'string' && json.length >= 1 && json.length <= 100;
const matches = (pattern: RegExp, json: any): boolean => typeof json === 'string' && pattern.test(json);

function toOrder(json: any): Order | undefined {
  if (!isObject(json)) return undefined;
  const { id, status, customer, lines, tags, note } = json;
  if (!matches(UUID, id) || (status !== 'new' && status !== 'paid' && status !== 'sent')) return undefined;
  if (!isObject(customer) || !Array.isArray(lines) || !Array.isArray(tags)) return undefined;
  if (lines.length < 1 || lines.length > 100 || !tags.every(isName)) return undefined;
  if (note !== undefined && (typeof note !== 'string' || note.length > 500)) return undefined;
  const { name, email, age } = customer;
  if (!isName(name) || !matches(EMAIL, email) || !isInteger(age) || age < 0 || age > 150) return undefined;
  const ownLines = Array(lines.length);
  for (let index = 0; index < lines.length; index++) {
    if (!isObject(lines[index])) return undefined;
    const { sku, quantity, price } = lines[index];
    if (!matches(SKU, sku) || !isInteger(quantity) || quantity < 1) return undefined;
    if (!isFinite(price) || price <= 0) return undefined;
    ownLines[index] = { sku, quantity, price };
  }
  return { id, status, customer: { name, email, age }, lines: ownLines, tags: tags.slice(), note };
}

export { operations } from './driver.js';
export const { run, outcome } = driver(toOrder);
