// A row takes a fresh workspace and returns its comparisons.
module.exports = {
  ...require('./calls.js'),
  ...require('./proxies.js'),
  ...require('./rpc.js'),
  ...require('./validation.js'),
  ...require('./hooks.js'),
  ...require('./objects.js'),
  ...require('./dylo.js'),
  ...require('./build.js'),
  ...require('./warm-jest.js'),
  ...require('./scaling.js'),
  ...require('./size.js'),
  ...require('./real-types.js'),
};
