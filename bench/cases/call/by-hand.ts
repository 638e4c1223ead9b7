// The limit: the same checks and the same copy, with no word of what is wrong or where.
import { dispatcher, driver } from './driver.js';
import type { Address, Order, Shipment } from './shop.js';

function refuse(): never {
  throw new Error('Invalid argument');
}

const isObject = (json: any): boolean => typeof json === 'object' && json !== null;
const { isFinite } = Number;

function toAddress(json: any): Address {
  if (!isObject(json)) refuse();
  const { street, city, postcode } = json;
  if (typeof street !== 'string' || typeof city !== 'string') refuse();
  if (postcode !== undefined && typeof postcode !== 'string') refuse();
  return { street, city, postcode };
}

function toOrder(json: any): Order {
  if (!isObject(json)) refuse();
  const { id, status, customer, lines, tags, note } = json;
  if (!isFinite(id) || (status !== 'new' && status !== 'paid' && status !== 'sent')) refuse();
  if (!isObject(customer) || !Array.isArray(lines) || !Array.isArray(tags)) refuse();
  if (note !== undefined && typeof note !== 'string') refuse();
  const { name, email, isMember } = customer;
  if (typeof name !== 'string' || typeof email !== 'string' || typeof isMember !== 'boolean') refuse();
  const ownLines = Array(lines.length);
  for (let index = 0; index < lines.length; index++) {
    if (!isObject(lines[index])) refuse();
    const { sku, quantity, price } = lines[index];
    if (typeof sku !== 'string' || !isFinite(quantity) || !isFinite(price)) refuse();
    ownLines[index] = { sku, quantity, price };
  }
  const ownTags = Array(tags.length);
  for (let index = 0; index < tags.length; index++)
    ownTags[index] = typeof tags[index] === 'string' ? tags[index] : refuse();
  const address = toAddress(customer.address);
  return { id, status, customer: { name, email, isMember, address }, lines: ownLines, tags: ownTags, note };
}

function toShipment(json: any): Shipment {
  if (!isObject(json)) refuse();
  const { order, parcels } = json;
  if (!isFinite(order) || !Array.isArray(parcels)) refuse();
  const ownParcels = Array(parcels.length);
  for (let index = 0; index < parcels.length; index++) {
    if (!isObject(parcels[index])) refuse();
    const { weight, isFragile } = parcels[index];
    if (!isFinite(weight) || typeof isFragile !== 'boolean') refuse();
    ownParcels[index] = { weight, isFragile };
  }
  return { order, to: toAddress(json.to), parcels: ownParcels };
}

export { operations } from './driver.js';
export const { run, outcome } = driver(dispatcher(toOrder, toShipment));
