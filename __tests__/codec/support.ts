/** The error that `action` throws. */
export function failureOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** `innermost`, wrapped `count` times. */
export function nest(count, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < count; level++) value = wrap(value);
  return value;
}
