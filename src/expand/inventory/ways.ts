// A loop over plugins calls them all from one place, so the engine inlines none: it takes ten times as long as code
// with a call for each. Others write that code with `new Function`; here the build writes it, for each synchronous
// hook. The code holds nothing of the user's, so its names can be plain.
import type * as t from '@babel/types';
import { expression, identifier, joinTests, record, statements, toNode } from '../../emit/syntax.js';

/** What the ways need to know of a hook's type. */
export interface HookType {
  readonly parameterCount: number;
  readonly isVoid: boolean;
  /** Whether a plugin may answer `undefined` or `null`. */
  readonly mayDecline: boolean;
  /** Whether a result can be the next plugin's first argument. */
  readonly canFlow: boolean;
  readonly takesNull: boolean;
  /** If the first parameter and the result are always primitives, what `typeof` may say of them. */
  readonly carries: readonly string[] | undefined;
}

/** The calls in one function. With more, V8 would not inline the plugins into it. */
const PLACES = 12;

/** One way to call plugins in turn. It must do what its row of the runtime's `WAYS` does. */
interface Way {
  /** How many calls to write out. It is 0 where the way makes no sense for the type, and the runtime's loop serves. */
  places(hook: HookType): number;
  /** What `state` starts as. */
  readonly begin: () => t.Expression;
  /** Declares `check`, which gives a result back or refuses it. */
  check(hook: HookType): t.Statement[];
  /** What to do with `call`, which calls the plugin at `offset + at`. */
  step(call: t.Expression, hook: HookType): t.Statement[];
  /** What the call gives after the last plugin. */
  readonly end: () => t.Expression;
  /** Whether `state` is the position of the plugin that gave the first argument, which an error names. */
  readonly tracksOrigin?: boolean;
}

/** The engine learns the types of results for each function. With its own check, a hook of numbers is not slowed by one of strings. */
const accept = (): t.Statement[] =>
  statements`const check = (result) => (result !== null && result.then ? hook.accept(result) : result);`;

function carry(kinds: readonly string[]): t.Statement[] {
  const fits = joinTests(
    '||',
    kinds.map((kind) => expression`typeof result === ${kind}`),
  );
  return statements`const check = (result) => (${fits} ? result : hook.carry(hook.accept(result)));`;
}

const state = (): t.Expression => identifier('state');

const WAYS: Readonly<Record<string, Way>> = {
  all: {
    places: () => PLACES,
    begin: () => toNode([]),
    check: ({ isVoid }) => (isVoid ? [] : accept()),
    step: (call, { isVoid }) =>
      isVoid
        ? statements`if ((result = ${call}) !== void 0) hook.discard(offset + at, result);`
        : statements`if ((result = ${call}) !== void 0) state.push(check(result));`,
    end: state,
  },
  first: {
    places: ({ isVoid, mayDecline }) => (isVoid ? 0 : mayDecline ? PLACES : 1),
    begin: () => toNode(undefined),
    check: accept,
    step: (call) => statements`if ((result = ${call}) != null) return check(result);`,
    end: state,
  },
  // The value travels as the first argument.
  waterfall: {
    places: ({ isVoid, canFlow }) => (canFlow && !isVoid ? PLACES : 0),
    begin: () => toNode(-1),
    tracksOrigin: true,
    check: ({ carries }) => (carries ? carry(carries) : accept()),
    step(call, { takesNull, carries }) {
      const isGiven = takesNull
        ? expression`(result = ${call}) !== void 0`
        : expression`(result = ${call}) != null`;
      return carries
        ? statements`if (${isGiven}) arg0 = check(result);`
        : statements`if (${isGiven}) (arg0 = check(result)), (state = offset + at);`;
    },
    end: () => identifier('arg0'),
  },
};

/** The runtime's `Entrance` and `Stretch`. */
function emitWay(way: Way, hook: HookType): t.Expression[] {
  const methods = Array.from({ length: way.places(hook) }, (_, index) => identifier(`method${index}`));
  const args = Array.from({ length: hook.parameterCount }, (_, index) => identifier(`arg${index}`));
  const steps = methods.flatMap((method, index) => [
    ...statements`at = ${index};`,
    ...way.step(expression`${method}(${args})`, hook),
  ]);
  const from = way.tracksOrigin ? [state()] : [];
  const entrance = expression`(traffic, stretch, loop) => function (${args}) {
    return arguments.length !== ${args.length} || traffic.isStale ? loop(...arguments) : stretch(${[...args, way.begin()]});
  }`;
  const stretch = expression`(control, next, offset, ${methods}) => {
    const hook = control.hook;
    ${way.check(hook)}
    return (${[...args, state()]}) => {
      var at, result;
      try {
        ${steps}
      } catch (cause) {
        return control.recover(offset + at, cause, ${[toNode(args), way.end(), ...from]});
      }
      return next ? next(${[...args, state()]}) : ${way.end()};
    };
  }`;
  return [entrance, stretch];
}

/** The ways that make sense for a synchronous hook of this type. */
export function emitWays(hook: HookType): t.Expression {
  const ways = Object.entries(WAYS).filter(([, way]) => way.places(hook) > 0);
  return record(Object.fromEntries(ways.map(([name, way]) => [name, emitWay(way, hook)])));
}
