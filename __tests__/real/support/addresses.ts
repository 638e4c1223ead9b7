// The servers that run.js has started.
const host = '127.0.0.1';

function portOf(variable: string): number {
  if (!process.env[variable]) throw new Error('Start these tests with `npm run test:real`.');
  return Number(process.env[variable]);
}

export const POSTGRES = { host, port: portOf('POSTGRES_PORT'), user: 'test', database: 'postgres' };
export const REDIS = { host, port: portOf('REDIS_PORT') };
