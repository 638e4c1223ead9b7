// Writes the code for any way that calls plugins in turn: a loop, synchronous or async, and written-out calls.
// A loop calls every plugin from one place, so the engine inlines none: it takes ten times as long as code with a call
// for each. Others write that code with `new Function`; here the build writes it.
import type * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import {
  breakOut,
  expression,
  identifier,
  joinTests,
  statement,
  statements,
  toNode,
} from '../../emit/syntax.js';
import { callInTurn, isAwaited, launch } from './async-calls.js';

/** What the ways need to know of a hook's type. */
export interface HookType {
  readonly parameterCount: number;
  readonly isAsync: boolean;
  readonly isVoid: boolean;
  /** Whether its caller gives the `this`. Its methods are then bound for each call, so no call of one is written out. */
  readonly takesThis?: boolean;
  /** Whether its last parameter may be `next`. */
  readonly endsInFunction: boolean;
  /**
   * For each parameter of that function, its position among the hook's, or -1. If it has none, `.then(next)` hands it a
   * value only by accident.
   */
  readonly nextPlaces?: readonly number[] | undefined;
  /** Whether a plugin may answer `undefined` or `null`. */
  readonly mayDecline: boolean;
  /** Whether a result can be the next plugin's first argument. */
  readonly canFlow: boolean;
  /** Whether its first parameter admits `null`. */
  readonly takesNull: boolean;
  /** If the first parameter and the result are always primitives, what `typeof` may say of them. */
  readonly carries: readonly string[] | undefined;
}

/** The parts of the runtime's `Way`. */
interface WayCode {
  readonly isAsync: boolean;
  readonly hasNext?: true;
  /** The body of a function of `hook` and `methods`. */
  loop(): t.Statement[];
  /** All else that the loop depends on. Without it, each hook has a loop of its own. */
  readonly variant: readonly unknown[] | undefined;
  readonly chains?: t.Expression[][] | undefined;
}

/** Gives the code for one hook, unless that cannot be called in this way. */
export type Way = (hook: HookType, prelude: Prelude) => WayCode | undefined;

type Give = (outcome: t.Expression) => t.Statement;

/** A way to call plugins in turn. The call gives `state`, unless `take` ends it. */
interface Series {
  /** Whether it makes sense for the type. Only then are the calls written out. */
  suits(hook: HookType): boolean;
  /** What `state` starts as, if not `undefined`. */
  begin?(hook: HookType): t.Expression;
  /** Whether `null` counts as a result. `undefined` never does. */
  takesNull?(hook: HookType): boolean;
  /** What to do with `result`. `give` ends the call, and `value` is the first argument. */
  take(give: Give, value: t.Expression): t.Statement[];
  /** Whether the call gives a list, whose items its promise leaves alone. */
  readonly gathers?: true;
  /** Whether the call gives its first argument. Then `state` is the position of the plugin that gave that. */
  readonly handsOn?: true;
}

/** The calls in each stretch of code that serves alone. The engine inlines it into its caller only while it is short. */
const SHORT = [4, 12];
/** The same for those that follow each other. The engine inlines about this many small plugins into one function. */
const LONG = [26, 26, 26, 26];

const numbered = (name: string, length: number): t.Identifier[] =>
  Array.from({ length }, (_, at) => identifier(`${name}${at}`));

class SeriesWriter {
  readonly takesNull: boolean;
  readonly carries: readonly string[] | undefined;

  constructor(
    private readonly way: Series,
    private readonly hook: HookType,
  ) {
    this.takesNull = way.takesNull?.(hook) ?? false;
    this.carries = way.handsOn && hook.carries;
  }

  readonly #give: Give = (outcome) =>
    this.hook.isAsync ? statement`return call.settle(${outcome});` : statement`return ${outcome};`;

  #begin(): t.Expression {
    return this.way.handsOn ? toNode(-1) : (this.way.begin?.(this.hook) ?? toNode(undefined));
  }

  #end(value: t.Expression): t.Expression {
    return this.way.handsOn ? value : identifier('state');
  }

  /** The last argument of `hook.excuse`. */
  #origin(): t.Expression[] {
    return this.way.handsOn ? [identifier('state')] : [];
  }

  #isGiven(result: t.Expression): t.Expression {
    return this.takesNull ? expression`${result} !== void 0` : expression`${result} != null`;
  }

  /** Whether `result` fails `test`, which `null` is spared. */
  #unlessNull(test: t.Expression): t.Expression {
    return this.takesNull ? expression`result !== null && ${test}` : test;
  }

  /** Whether `result` needs a closer look. */
  #isOdd(): t.Expression {
    const tests = this.carries?.map((kind) => expression`typeof result !== ${kind}`);
    return this.#unlessNull(tests ? joinTests('&&', tests) : expression`result.then`);
  }

  /** A primitive has been checked, so a later failure need not say where it came from. */
  #take(value: t.Expression, position: t.Expression): t.Statement[] {
    const origin = this.way.handsOn && !this.carries ? statements`state = ${position};` : [];
    return [...origin, ...this.way.take(this.#give, value)];
  }

  #takeInLoop(): t.Statement[] {
    const { isVoid, isAsync } = this.hook;
    if (isVoid) return isAsync ? [] : statements`hook.discard(at, result);`;
    return statements`if (${this.#isGiven(identifier('result'))}) {
      if (${this.#isOdd()}) {
        hook.accept(result, ${!this.way.gathers});
        ${this.carries ? statements`throw hook.cannotCarry(result);` : []}
      }
      ${this.#take(expression`args[0]`, identifier('at'))}
    }`;
  }

  /** The runtime's `Loop`. */
  syncLoop(): t.Statement[] {
    return statements`return function (args, at, state, result, hasThrown) {
      if (at === void 0) at = 0, state = ${this.#begin()};
      if (hasThrown) result = hook.excuse(at++, result, ${this.#origin()});
      for (; at < methods.length; at++, result = void 0) {
        try {
          if (result === void 0) result = hook.call(methods[at], args);
          ${this.#takeInLoop()}
        } catch (cause) {
          hook.excuse(at, cause, ${this.#origin()});
        }
      }
      ${this.#give(this.#end(expression`args[0]`))}
    };`;
  }

  /** It goes on from each promise's `then`, which costs less than resuming an async function. */
  asyncLoop(isWrittenOut: boolean): t.Statement[] {
    return statements`return function (args) {
      ${this.way.handsOn ? statements`if (hook.wouldRun(args[0])) return hook.refuseGiven();` : []};
      var call = hook.begin(), at = -1, state = ${this.#begin()};
      function recover(cause) {
        if (call.excuse(at, cause, proceed, ${this.#origin()})) proceed();
      }
      function proceed(result) {
        for (;;) {
          try {
            ${this.#takeInLoop()};
            if (++at === methods.length) ${this.#give(this.#end(expression`args[0]`))};
            result = ${callInTurn(this.hook.parameterCount, isWrittenOut)};
            if (${isAwaited()}) return void (call.waits = result.then(proceed, recover));
          } catch (cause) {
            if (!call.excuse(at, cause, proceed, ${this.#origin()})) return;
            result = void 0;
          }
        }
      }
      ${launch(statements`proceed();`)}
    };`;
  }

  /** Each byte here counts against what the engine will inline, so a result that needs a closer look goes to the loop. */
  #place(call: t.Expression, value: t.Expression, position: t.Expression): t.Statement {
    const result = expression`result = ${call}`;
    if (this.hook.isVoid) return statement`if (typeof ${result} === 'object') ${breakOut('usual')}`;
    return statement`if (${this.#isGiven(result)}) {
      if (${this.#isOdd()}) ${breakOut('usual')};
      ${this.#take(value, position)}
    }`;
  }

  /** The runtime's `Stretch`. The first of a call is the very function that users call. It is ES5, so Babel skips it. */
  stretch(places: number, isFirst: boolean, hasNext: boolean): t.Expression {
    const args = numbered('arg', this.hook.parameterCount);
    const methods = numbered('method', places);
    const value = identifier('arg0');
    const position = isFirst ? identifier('at') : expression`offset + at`;
    const entrance = (): t.Statement[] => statements`
      if (arguments.length !== ${args.length} || traffic.isStale) return general.apply(void 0, arguments);
      var state = ${this.#begin()};`;
    const calls = methods.flatMap(
      (method, at) => statements`at = ${at}; ${this.#place(expression`${method}(${args})`, value, position)}`,
    );
    return expression`function (hook, traffic, offset, general, resume, next, ${methods}) {
      'use strict';
      return function (${isFirst ? args : [identifier('state'), ...args]}) {
        ${isFirst ? entrance() : []};
        var at, result;
        usual: {
          try {
            ${calls}
          } catch (cause) {
            result = cause;
            at = ~at;
            break usual;
          }
          return ${hasNext ? expression`next ? next(state, ${args}) : ${this.#end(value)}` : this.#end(value)};
        }
        return resume(at, result, state, ${args});
      };
    }`;
  }

  chains(): t.Expression[][] {
    const long = LONG.map((places, at) => this.stretch(places, at === 0, true));
    return [...SHORT.map((places) => [this.stretch(places, true, false)]), long];
  }
}

export const series =
  (way: Series): Way =>
  (hook) => {
    const writer = new SeriesWriter(way, hook);
    const isWrittenOut = way.suits(hook) && !hook.takesThis;
    return {
      isAsync: hook.isAsync,
      loop: () => (hook.isAsync ? writer.asyncLoop(isWrittenOut) : writer.syncLoop()),
      variant: isWrittenOut && hook.isAsync ? undefined : [hook.isVoid, writer.takesNull, writer.carries],
      chains: isWrittenOut && !hook.isAsync ? writer.chains() : undefined,
    };
  };
