module.exports = {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  // Expansions change with the compiler under test, which no cache key knows about.
  cache: false,
  testTimeout: 120_000,
};
