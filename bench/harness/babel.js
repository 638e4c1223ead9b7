/** Babel's options for every build here: TypeScript to ES modules, with dynkit's plugin or without. */
function babelOptions(withDynkit) {
  return {
    configFile: false,
    babelrc: false,
    presets: [require.resolve('@babel/preset-typescript')],
    plugins: withDynkit ? [require.resolve('dynkit/babel')] : [],
  };
}

module.exports = { babelOptions };
