// Compiles the tests and the examples. The package itself is built by `tsc`.
module.exports = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
  plugins: ['dynkit/babel'],
};
