const { createHash } = require('node:crypto');
const { inspect } = require('node:util');

/** Equal for values that are deeply equal, whatever the order of their keys. */
function digest(value) {
  const text = inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, sorted: true });
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

module.exports = { digest };
