// A loop over plugins calls them all from one place, so the engine inlines none: it takes ten times as long as code
// with a call for each. Others write that code with `new Function`; here the build writes it, for each synchronous
// hook. The code holds nothing of the user's, so its names can be plain.
import type * as t from '@babel/types';
import {
  breakOut,
  type Data,
  expression,
  identifier,
  joinTests,
  record,
  statement,
  statements,
  toNode,
} from '../../emit/syntax.js';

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
  /**
   * What to do with `call`, which calls the plugin at `offset + at`. Each byte of it counts against what the engine will
   * inline, so it leaves any result that needs a closer look to the runtime's loop, with `break usual`.
   */
  step(call: t.Expression, hook: HookType): t.Statement[];
  /** What the call gives after the last plugin. */
  readonly end: () => t.Expression;
  /** Whether `state` is the position of the plugin that gave the first argument, which an error names. */
  readonly tracksOrigin?: boolean;
}

const state = (): t.Expression => identifier('state');

/** Leaves the written-out calls if `isOdd` holds of the result. */
const leaveIf = (isOdd: t.Expression): t.Statement => statement`if (${isOdd}) ${breakOut('usual')}`;

const mayBePromise = (admitsNull: boolean): t.Expression =>
  admitsNull ? expression`result !== null && result.then` : expression`result.then`;

function waterfallStep(call: t.Expression, { takesNull, carries }: HookType): t.Statement[] {
  const isGiven = takesNull
    ? expression`(result = ${call}) !== void 0`
    : expression`(result = ${call}) != null`;
  if (!carries)
    return statements`if (${isGiven}) { ${leaveIf(mayBePromise(takesNull))}; arg0 = result; state = offset + at; }`;
  const tests = carries.map((kind) => expression`typeof result !== ${kind}`);
  if (takesNull) tests.push(expression`result !== null`);
  return statements`if (${isGiven}) { ${leaveIf(joinTests('&&', tests))}; arg0 = result; }`;
}

const WAYS: Readonly<Record<string, Way>> = {
  all: {
    places: () => PLACES,
    begin: ({ isVoid }) => (isVoid ? identifier('noResults') : toNode([])),
    step: (call, { isVoid }) =>
      isVoid
        ? statements`if ((result = ${call}) !== void 0) discard(at, result);`
        : statements`if ((result = ${call}) !== void 0) { ${leaveIf(mayBePromise(true))}; state[state.length] = result; }`,
    end: state,
  },
  first: {
    places: ({ isVoid, mayDecline }) => (isVoid ? [] : mayDecline ? PLACES : [1]),
    begin: () => toNode(undefined),
    step: (call) =>
      statements`if ((result = ${call}) != null) { ${leaveIf(mayBePromise(false))}; return result; }`,
    end: state,
  },
  // The value travels as the first argument.
  waterfall: {
    places: ({ isVoid, canFlow }) => (canFlow && !isVoid ? PLACES : []),
    begin: () => toNode(-1),
    tracksOrigin: true,
    step: waterfallStep,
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
  const standing = (): Data[] => [way.end(), from, ...args];
  const stretchOf = (methods: t.Identifier[]): t.Expression => expression`
    (discard, recover, takeOver, next, offset, ${methods}) => (${[...args, state()]}) => {
      var at, result;
      usual: {
        try {
          ${methods.flatMap(stepOf)}
        } catch (cause) {
          return recover(at, cause, ${standing()});
        }
        return next ? next(${[...args, state()]}) : ${way.end()};
      }
      return takeOver(at, result, ${standing()});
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
