// The ways to call a hook, each defined once. A new one is a row of `WAYS`, and a member of the type `HookCalls`.
// The code holds nothing of the user's, so its names can be plain. `hook` is the runtime's `Hook`.
import type * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { expression, identifier, record, statement, statements, toNode } from '../../emit/syntax.js';
import { callInTurn, isAwaited, itemsOfArgs, launch } from './async-calls.js';
import { type HookType, series, type Way } from './series.js';

/** It waits for every plugin, also after a failure. They share their handlers as far as they can, which is faster. */
const atOnce: Way = ({ isAsync, isVoid, parameterCount }) => {
  const start = (): t.Statement[] => statements`
    for (var at = 0; at < count; at++) {
      try {
        var result = ${callInTurn(parameterCount, isAsync)};
        if (${isAwaited()}) {
          waits[at] = (given[at] = result).then(${isVoid ? identifier('arrive') : expression`keep.bind(void 0, at)`}, blame);
          awaited++;
        } else ${isVoid ? [] : statements`hook.accept(result, false); results[at] = result;`}
      } catch (cause) {
        call.note(at, cause);
      }
    }
    arrive();`;
  const loop = (): t.Statement[] => statements`
    var count = methods.length;
    return function (args) {
      var call = hook.begin(), given = hook.listOf(count), waits = call.waits = hook.listOf(count);
      var results = ${isVoid ? expression`hook.noResults` : expression`hook.listOf(count)`}, awaited = 1;
      function arrive() {
        if (--awaited === 0) call.settle(${isVoid ? identifier('results') : expression`results.filter(function (one) { return one !== void 0; })`});
      }
      function keep(at, result) { results[at] = result; arrive(); }
      function blame() { call.blame(given, waits, arrive); }
      ${launch(start())}
    };`;
  return { isAsync: true, variant: isAsync ? undefined : [isVoid], loop };
};

/** Each `next` is short, so that the engine inlines it into the plugin that calls it. */
const asMiddleware: Way = ({ endsInFunction, nextPlaces, isAsync, parameterCount }, prelude) => {
  if (!endsInFunction) return undefined;
  const args = itemsOfArgs(Math.max(parameterCount - 1, 0));
  const takesNothing = nextPlaces?.length === 0;
  const places = nextPlaces?.some((place, at) => place !== at) ? nextPlaces : undefined;
  const loop = (): t.Statement[] => statements`
    var chain = new ${prelude.helper('Middleware')}(hook, methods, ${places ? [toNode(places)] : []});
    var traffic = hook.traffic, count = methods.length, usualKind = chain.usualKind;
    function nextOf(at, earlier) {
      return function () {
        'use strict';
        return step(at, ${takesNothing ? identifier('earlier') : expression`arguments.length ? chain.argumentsAfter(earlier, arguments) : earlier`});
      };
    }
    function step(at, args) {
      var result;
      try {
        if (args.length !== ${args.length + 1} || traffic.isStale) result = chain.call(at, args, nextOf(at + 1, args));
        else if (at < count) result = methods[at](${args}, nextOf(at + 1, args));
        else result = (0, args[${args.length}])(${places?.map((place) => args[place]) ?? args});
        return result != null && result.constructor === usualKind ? result : chain.outward(at, args, result);
      } catch (error) {
        return chain.thrown(error);
      }
    }
    return chain.loop(nextOf);`;
  return { isAsync, hasNext: true, variant: [args.length, takesNothing, places], loop };
};

const WAYS: Readonly<Record<string, Way>> = {
  all: series({
    suits: () => true,
    begin: ({ isVoid }) => (isVoid ? expression`hook.noResults` : expression`hook.list()`),
    takesNull: () => true,
    take: () => statements`state.push(result);`,
    gathers: true,
  }),
  first: series({
    suits: ({ isVoid, mayDecline }) => mayDecline && !isVoid,
    take: (give) => [give(identifier('result'))],
  }),
  waterfall: series({
    suits: ({ isVoid, canFlow }) => canFlow && !isVoid,
    takesNull: ({ takesNull }) => takesNull,
    take: (_, value) => statements`${value} = result;`,
    handsOn: true,
  }),
  parallel: atOnce,
  around: asMiddleware,
};

/** The runtime's `ways`. Hooks share a loop wherever the engine gains nothing from a copy. */
export function emitWays(prelude: Prelude, hooks: readonly HookType[]): t.Expression {
  function emitWay(name: string, hook: HookType, position: number): t.Expression[] {
    const code = WAYS[name]!(hook, prelude);
    if (!code) return [];
    const { isAsync, hasNext, variant, chains } = code;
    const declare = (): t.Identifier => {
      const local = prelude.uniqueName(name);
      prelude.hoist(statement`function ${local}(hook, methods) { ${code.loop()} }`);
      return local;
    };
    const loop = variant ? prelude.shared(`way ${name} ${isAsync} ${variant.join()}`, declare) : declare();
    return [record({ hook: position, isAsync: isAsync || undefined, hasNext, loop, chains })];
  }
  const emitAll = (name: string): t.Expression[] => hooks.flatMap((hook, at) => emitWay(name, hook, at));
  return toNode(new Map(Object.keys(WAYS).map((name) => [name, emitAll(name)])));
}
