export interface Address {
  street: string;
  city: string;
  postcode?: string;
}

export interface Order {
  id: number;
  status: 'new' | 'paid' | 'sent';
  customer: { name: string; email: string; isMember: boolean; address: Address };
  lines: { sku: string; quantity: number; price: number }[];
  tags: string[];
  note?: string;
}

export interface Shipment {
  order: number;
  to: Address;
  parcels: { weight: number; isFragile: boolean }[];
}

export interface Shop {
  place(order: Order): number;
  ship(shipment: Shipment): number;
}

export class RealShop implements Shop {
  /** Holding on to the argument keeps the optimiser from skipping its copy. */
  last: unknown;

  place(order: Order): number {
    this.last = order;
    return order.lines[0]!.quantity + order.customer.address.city.length;
  }

  ship(shipment: Shipment): number {
    this.last = shipment;
    return shipment.parcels.length + shipment.to.street.length;
  }
}
