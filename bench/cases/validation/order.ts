/** @minLength 1 @maxLength 100 */
type Name = string;

export interface Order {
  /** @format uuid */
  id: string;
  status: 'new' | 'paid' | 'sent';
  customer: {
    name: Name;
    /** @format email */
    email: string;
    /** @integer @minimum 0 @maximum 150 */
    age: number;
  };
  /** @minItems 1 @maxItems 100 */
  lines: {
    /** @pattern ^[A-Z]{3}-\d+$ */
    sku: string;
    /** @integer @minimum 1 */
    quantity: number;
    /** @exclusiveMinimum 0 */
    price: number;
  }[];
  tags: Name[];
  /** @maxLength 500 */
  note?: string;
}
