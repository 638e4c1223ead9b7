/** What fixtures/features reports, however it was built. */
const FEATURES = {
  sum: 13,
  plugins: ['dot 0'],
  year: 2001,
  areas: [4, 9],
  length: 4,
  globals: ['hello', 42],
  type: 'Square[]',
};

module.exports = { FEATURES };
