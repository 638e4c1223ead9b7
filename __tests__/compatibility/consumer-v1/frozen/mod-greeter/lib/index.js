const GREETING = 'Hello';

class NoNameError extends Error {}

class ModImpl {
  greet(name, options) {
    if (!name) throw new NoNameError('Whom?');
    return `${GREETING}, ${name}${options?.loud ? '!' : '.'}`;
  }
}

module.exports = { GREETING, NoNameError, ModImpl };
