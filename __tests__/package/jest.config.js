// These tests pack and install the project, which takes minutes and a registry.
module.exports = {
  ...require('../../jest.config.js'),
  rootDir: '../..',
  roots: ['<rootDir>/__tests__/package'],
  testPathIgnorePatterns: [],
  globalSetup: undefined,
};
