// A loop over plugins calls them all from one place, so the engine inlines none: it takes ten times as long as code
// with a call for each. Others write that code with `new Function`; here the build writes it, for each synchronous
// hook. The code holds nothing of the user's, so its names can be plain.
import type * as t from '@babel/types';
import { expression, identifier, joinTests, negate, record, statements, toNode } from '../../emit/syntax.js';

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

/**
 * The calls in each stretch of code. The engine inlines short functions only, so a few plugins get a short one. It tunes
 * each stretch to its own plugins. Further plugins share the last stretch, and are called without being inlined.
 */
const PLACES = [4, 8, 12];

/** One way to call plugins in turn. It must do what its row of the runtime's `WAYS` does. */
interface Way {
  /** The stretches to write out. There are none where the way makes no sense for the type, and the runtime's loop serves. */
  places(hook: HookType): readonly number[];
  /** What `state` starts as. */
  begin(hook: HookType): t.Expression;
  /** Declares `check`, to which `step` hands results. */
  check(hook: HookType): t.Statement[];
  /** What to do with `call`, which calls the plugin at `offset + at`. */
  step(call: t.Expression, hook: HookType): t.Statement[];
  /** What the call gives after the last plugin. */
  readonly end: () => t.Expression;
  /** Whether `state` is the position of the plugin that gave the first argument, which an error names. */
  readonly tracksOrigin?: boolean;
}

/**
 * `check` is so short that the engine always inlines it, and leaves the rare case to `rare`. Each hook has its own, since
 * the engine learns the types of results for each function: a hook of numbers is not slowed by one of strings.
 */
const accept = (): t.Statement[] => statements`
  const rare = (result) => hook.accept(result);
  const check = (result) => (result === null || !result.then ? result : rare(result));`;

const state = (): t.Expression => identifier('state');

const isNothing = ({ takesNull }: HookType): t.Expression =>
  takesNull ? expression`result === void 0` : expression`result == null`;

const WAYS: Readonly<Record<string, Way>> = {
  all: {
    places: () => PLACES,
    begin: ({ isVoid }) => (isVoid ? identifier('noResults') : toNode([])),
    check: ({ isVoid }) =>
      isVoid ? statements`const check = (result, at) => hook.discard(offset + at, result);` : accept(),
    step: (call, { isVoid }) =>
      isVoid
        ? statements`if ((result = ${call}) !== void 0) check(result, at);`
        : statements`if ((result = ${call}) !== void 0) state[state.length] = check(result);`,
    end: state,
  },
  first: {
    places: ({ isVoid, mayDecline }) => (isVoid ? [] : mayDecline ? PLACES : [1]),
    begin: () => toNode(undefined),
    check: accept,
    step: (call) => statements`if ((result = ${call}) != null) return check(result);`,
    end: state,
  },
  // The value travels as the first argument.
  waterfall: {
    places: ({ isVoid, canFlow }) => (canFlow && !isVoid ? PLACES : []),
    begin: () => toNode(-1),
    tracksOrigin: true,
    check: (hook) =>
      hook.carries
        ? statements`
          const rare = (result) => hook.carry(hook.accept(result));
          const check = (result, value) => (${isNothing(hook)} ? value : rare(result));`
        : accept(),
    step(call, hook) {
      const tests = hook.carries?.map((kind) => expression`typeof result === ${kind}`);
      return tests
        ? statements`result = ${call}; arg0 = ${joinTests('||', tests)} ? result : check(result, arg0);`
        : statements`result = ${call}; if (${negate(isNothing(hook))}) (arg0 = check(result)), (state = offset + at);`;
    },
    end: () => identifier('arg0'),
  },
};

/** The runtime's `WrittenOut`. */
function emitWay(way: Way, hook: HookType): t.Expression[] {
  const args = Array.from({ length: hook.parameterCount }, (_, index) => identifier(`arg${index}`));
  const stepOf = (method: t.Identifier, index: number): t.Statement[] =>
    statements`at = ${index}; ${way.step(expression`${method}(${args})`, hook)}`;
  const from = way.tracksOrigin ? state() : -1;
  const entrance = expression`(traffic, stretch, loop, noResults) => function (${args}) {
    return arguments.length !== ${args.length} || traffic.isStale ? loop(...arguments) : stretch(${[...args, way.begin(hook)]});
  }`;
  const stretchOf = (
    methods: t.Identifier[],
  ): t.Expression => expression`(hook, recover, next, offset, ${methods}) => {
    ${way.check(hook)}
    return (${[...args, state()]}) => {
      var at, result;
      try {
        ${methods.flatMap(stepOf)}
      } catch (cause) {
        return recover(${[identifier('at'), identifier('cause'), way.end(), from, ...args]});
      }
      return next ? next(${[...args, state()]}) : ${way.end()};
    };
  }`;
  const methodsOf = (length: number): t.Identifier[] =>
    Array.from({ length }, (_, index) => identifier(`method${index}`));
  return [entrance, ...way.places(hook).map(methodsOf).map(stretchOf)];
}

/** The ways that make sense for a synchronous hook of this type. */
export function emitWays(hook: HookType): t.Expression {
  const ways = Object.entries(WAYS).filter(([, way]) => way.places(hook).length > 0);
  return record(Object.fromEntries(ways.map(([name, way]) => [name, emitWay(way, hook)])));
}
