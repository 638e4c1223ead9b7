// Called by code that plain babel-jest or @babel/register compiled, and never by the output of a build.
import { createNodeRequire } from '../../packages/node-require.js';
import { DynkitError } from '../../runtime/errors.js';

// Outside Jest's sandbox, the check is safe from mocks and one checker serves every test file.
const { explainStale } = createNodeRequire(__filename)(
  './stale-check.js',
) as typeof import('./stale-check.js');

export function requireFresh(record: string): void {
  const message = explainStale(record, globalThis);
  if (message) throw new DynkitError('StaleExpansion', message);
}
