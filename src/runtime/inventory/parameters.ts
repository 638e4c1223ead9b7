// How many parameters a class or a factory names. Its `length` stops at the first default, so its text is read too.

/** Comments, strings and regular expressions, whose brackets and commas mean nothing. The second group precedes one. */
const INERT =
  /\/\*[^]*?\*\/|\/\/.*|(['"`])(?:\\[^]|(?!\1)[^\\])*\1|([=(,:[]\s*)\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\n\\[])+\//g;

/** `code` follows a list's opening bracket. A rest parameter does not count. */
function listLength(code: string): number {
  let depth = 0;
  let outermost = '';
  for (const character of code) {
    if (')]}'.includes(character) && depth-- === 0) break;
    if (depth === 0) outermost += character;
    if ('([{'.includes(character)) depth++;
  }
  return outermost.split(',').filter((parameter) => /^\s*[^\s.]/.test(parameter)).length;
}

/** For ES5, Babel turns a default, and each parameter after it, into a variable at the top of the body. */
function movedLength(code: string): number {
  const top = /^function\b[^]*?(?=\b(?:function|return)\b|$)/.exec(code)?.[0];
  const last = top?.match(/arguments\.length\s*>\s*\d+\s*[?&]/g)?.at(-1);
  return last ? parseInt(last.split('>')[1]!, 10) + 1 : 0;
}

export function parameterCount(maker: Function): number {
  const code = Function.prototype.toString.call(maker).replace(INERT, '$2 ');
  const head = (/^class\b/.test(code) ? /[\s;{}]constructor\s*\(/ : /^[^(=]*\(/).exec(code);
  const listed = head ? listLength(code.slice(head.index + head[0].length)) : 0;
  const own = Math.max(maker.length, listed, movedLength(code));
  // A subclass that names none hands its arguments to its base.
  const base: unknown = Object.getPrototypeOf(maker);
  return own === 0 && typeof base === 'function' ? parameterCount(base) : own;
}
