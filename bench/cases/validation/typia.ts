import typia, { type tags } from 'typia';
import { driver } from './driver.js';

type Name = string & tags.MinLength<1> & tags.MaxLength<100>;
type Whole = number & tags.Type<'int32'>;

interface Line {
  sku: string & tags.Pattern<'^[A-Z]{3}-\\d+$'>;
  quantity: Whole & tags.Minimum<1>;
  price: number & tags.ExclusiveMinimum<0>;
}

interface Order {
  id: string & tags.Format<'uuid'>;
  status: 'new' | 'paid' | 'sent';
  customer: {
    name: Name;
    email: string & tags.Format<'email'>;
    age: Whole & tags.Minimum<0> & tags.Maximum<150>;
  };
  lines: Line[] & tags.MinItems<1> & tags.MaxItems<100>;
  tags: Name[];
  note?: string & tags.MaxLength<500>;
}

const is = typia.createIs<Order>();

export { operations } from './driver.js';
export const { run, outcome } = driver((json) => (is(json) ? json : undefined));
