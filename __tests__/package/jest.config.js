// These tests pack and install the project, or run whole programs and tools. That takes minutes and a registry.
process.env.DYNKIT_ALL_ROUNDS = '1';

module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/package'],
  testPathIgnorePatterns: [],
  globalSetup: undefined,
};
