import { dynamic_proxy } from 'dynkit/macro';
import { Pool } from 'pg';

export const PoolProxy = dynamic_proxy<Pool>({ instanceOf: Pool });
