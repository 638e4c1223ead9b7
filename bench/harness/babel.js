/** Babel's options for every build here: TypeScript to ES modules, or `withEnv` to CommonJS, as in the README. */
function babelOptions(withDynkit, withEnv = false) {
  const env = withEnv ? [[require.resolve('@babel/preset-env'), { targets: { node: 'current' } }]] : [];
  return {
    configFile: false,
    babelrc: false,
    presets: [...env, require.resolve('@babel/preset-typescript')],
    plugins: withDynkit ? [require.resolve('dynkit/babel')] : [],
  };
}

module.exports = { babelOptions };
