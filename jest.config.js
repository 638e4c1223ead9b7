const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

module.exports = {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  // Each of these has a command of its own: `npm run test:package` and `npm run test:real`.
  testPathIgnorePatterns: ['<rootDir>/__tests__/package/', '<rootDir>/__tests__/real/'],
  globalSetup: '<rootDir>/__tests__/support/global-setup.js',
  transform: { '\\.[jt]sx?$': 'dynkit/jest' },
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  // Jest's cache key covers this, so no test runs what an earlier build of dynkit expanded.
  globals: { dynkitBuild: fs.readFileSync(path.join(__dirname, 'dist/.inputs'), 'utf8') },
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, os.availableParallelism() - 1),
  testTimeout: 120_000,
};
