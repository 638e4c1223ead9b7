import { dynamic_proxy } from 'dynkit/macro';
import type Stripe from 'stripe';

export const StripeProxy = dynamic_proxy<Stripe>({ nested: ['customers', 'checkout.sessions'] });
