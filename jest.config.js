module.exports = {
  roots: ['<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  // These pack and install the project, which takes minutes and a registry: `npm run test:package`.
  testPathIgnorePatterns: ['<rootDir>/__tests__/package/', '<rootDir>/__tests__/real/'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  // Expansions change with the compiler under test, which no cache key knows about.
  cache: false,
  testTimeout: 120_000,
};
