import { Ajv } from 'ajv';
import { dispatcher, driver } from './driver.js';
import type { Order, Shipment } from './shop.js';

const [string, number, boolean] = [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }];
const array = (items: object) => ({ type: 'array', items });
const object = (required: object, optional?: object) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  additionalProperties: false,
});

function parser<T>(schema: object): (json: unknown) => T {
  const validate = new Ajv({ removeAdditional: true }).compile<T>(schema);
  return (json) => {
    if (validate(json)) return json;
    throw new Error('Invalid argument');
  };
}

const address = object({ street: string, city: string }, { postcode: string });

const order = object(
  {
    id: number,
    status: { enum: ['new', 'paid', 'sent'] },
    customer: object({ name: string, email: string, isMember: boolean, address }),
    lines: array(object({ sku: string, quantity: number, price: number })),
    tags: array(string),
  },
  { note: string },
);

const shipment = object({
  order: number,
  to: address,
  parcels: array(object({ weight: number, isFragile: boolean })),
});

export { operations } from './driver.js';
export const { run, outcome } = driver(dispatcher(parser<Order>(order), parser<Shipment>(shipment)));
