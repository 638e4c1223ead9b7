import { host } from './host.js';
import { proxies } from './proxies.js';
import { calls, copies, decodedTwice, schemas } from './validation.js';

async function main() {
  return {
    host: await host(),
    proxies: await proxies(),
    schemas: schemas(),
    calls: await calls(),
    decodedTwice: decodedTwice(),
    copies: copies(),
  };
}

main().then((result) => console.log(JSON.stringify(result)));
