import { dynamic_proxy } from 'dynkit/macro';
import type Stripe from 'stripe';

export const WholeStripeProxy = dynamic_proxy<Stripe>({ nested: true });
