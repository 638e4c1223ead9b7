// The quick tests start Node hundreds of times and reach no registry. Node parses these certificates at each
// start, which takes longer than most of those programs run.
module.exports = () => {
  delete process.env.NODE_EXTRA_CA_CERTS;
};
