/** `innermost`, wrapped `count` times. */
export function nest(count, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < count; level++) value = wrap(value);
  return value;
}
