const os = require('node:os');

module.exports = {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  // These pack and install the project, which takes minutes and a registry: `npm run test:package`.
  testPathIgnorePatterns: ['<rootDir>/__tests__/package/', '<rootDir>/__tests__/real/'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  // Expansions change with the compiler under test, which no cache key knows about.
  cache: false,
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, os.availableParallelism() - 1),
  testTimeout: 120_000,
};
