module.exports = () => {
  // The quick tests start Node hundreds of times and reach no registry. Node parses these certificates at each
  // start, which takes longer than most of those programs run.
  delete process.env.NODE_EXTRA_CA_CERTS;
  // Jest's workers inherit this. Babel makes much short-lived garbage, and they spend a tenth less time on it.
  process.execArgv.push('--max-semi-space-size=64');
  // The same for the checker, which opens hundreds of small projects.
  process.env.GOGC ??= '400';
};
