import fs from 'node:fs';
import { promisify } from 'node:util';
import axios, { type AxiosInstance } from 'axios';
import type { Interceptor } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { expect, test } from 'vitest';

function recording(seen: string[]): Interceptor {
  return (call) => (seen.push(`${call.kind} ${String(call.funcName)}`), call.proceed());
}

test('an axios instance is seen when it is called and through its methods, and keeps its own interceptors', async () => {
  const seen: string[] = [];
  const target = axios.create({
    adapter: async (config) => ({
      data: `${config.url} ${config.headers.token}`,
      status: 200,
      statusText: '',
      headers: {},
      config,
    }),
  });
  const http = new (dynamic_proxy<AxiosInstance>())(recording(seen), target);
  http.interceptors.request.use((config) => (config.headers.set('token', 't'), config));
  const answers = [await http('/a'), await http({ url: '/b' }), await http.get('/c')];
  expect(answers.map(({ data }) => data)).toEqual(['/a t', '/b t', '/c t']);
  expect(seen).toEqual(['get interceptors', 'method ()', 'method ()', 'method get']);
});

test('the functions of node:fs are methods, and can be promisified', async () => {
  const seen: string[] = [];
  const files = new (dynamic_proxy<typeof fs>())(recording(seen), fs);
  const file = import.meta.filename;
  expect(await promisify(files.readFile)(file, 'utf8')).toBe(files.readFileSync(file, 'utf8'));
  // These two have conventions of their own, which Node keeps under symbols.
  expect(await promisify(files.exists)(file)).toBe(true);
  const descriptor = fs.openSync(file, 'r');
  expect(await promisify(files.read)(descriptor, Buffer.alloc(6), 0, 6, 0)).toMatchObject({ bytesRead: 6 });
  fs.closeSync(descriptor);
  expect(seen).toEqual(['method readFile', 'method readFileSync', 'method exists', 'method read']);
});
