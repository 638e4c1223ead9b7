// A loop over plugins calls them all from one place, so the engine inlines none: it takes ten times as long as
// code with a call for each. Others write that code with `new Function`; here the build writes it, for each hook.
import type * as t from '@babel/types';
import { expression, identifier, statements } from '../../emit/syntax.js';

/** With more plugins than this, a hook uses the loop. With more places, V8 would not inline the whole. */
const PLACES = 12;

/** The runtime's `UnrolledWaterfall`. It holds no code of the user's, so its names can be plain. */
export function emitWaterfall(parameterCount: number): t.Expression {
  const methods = Array.from({ length: PLACES }, (_, index) => identifier(`method${index}`));
  const parameters = Array.from({ length: parameterCount }, (_, index) =>
    identifier(index === 0 ? 'value' : `arg${index}`),
  );
  const steps = methods.flatMap(
    (method, index) => statements`
      index = ${index};
      if ((result = ${method}(${parameters})) != null) value = accept(result);`,
  );
  // The engine learns the types of results for each function. With its own `accept`, a hook of numbers is not slowed by one of strings.
  return expression`(hook, unlessPromise, loop, ${methods}) => {
    const accept = (result) => result.then ? unlessPromise(result) : result;
    return function (${parameters}) {
      if (arguments.length !== ${parameterCount}) return loop(...arguments);
      hook.checkOpen();
      var index, result;
      try {
        ${steps}
      } catch (cause) {
        throw hook.failed(index, cause);
      }
      return value;
    };
  }`;
}
