import { Server } from 'node:http';
import { dynamic_proxy } from 'dynkit/macro';

export const ServerProxy = dynamic_proxy<Server>({ instanceOf: Server });
