import { dynamic_proxy } from 'dynkit/macro';
import { Redis } from 'ioredis';

export const RedisProxy = dynamic_proxy<Redis>({ instanceOf: Redis });
