import { clip, preview } from '../codec/describe.js';
import { invalidArgument } from '../errors.js';
import { isObject, isPromise, isThenable } from '../objects.js';
import type { Json } from '../types.js';
import type { Positions } from './arguments.js';
import { callError, consumedError, noSuchMethod } from './error.js';
import { type DeclaredErrors, type Link, SERVER, type ServerTable } from './link.js';
import { chooseOverload, type Passed } from './overloads.js';
import { type DynamicCalls, type MethodInfo, SELF_TYPES } from './types.js';

const KEY = Symbol.for('dynkit.consumed.v1');

/** `objects` stays absent until one is consumed, so that most programs never pay for the look-up. */
interface Consumed {
  objects?: WeakSet<object>;
}

/** One record for every table, and every copy of dynkit: an object is spent whichever of them called it. */
function consumedRecord(): Consumed {
  return ((globalThis as { [KEY]?: Consumed })[KEY] ??= {});
}

export function consume(self: object): void {
  (consumedRecord().objects ??= new WeakSet()).add(self);
}

/** What a property on the way to `method` holds, which must be an object that can still be called. */
export function enterGroup(group: unknown, method: string): object {
  if (!isObject(group)) throw noSuchMethod(method);
  if (consumedRecord().objects?.has(group)) throw consumedError(method);
  return group;
}

/** Encodes what a method resolves to. One that may or may not be async gives a promise only if it returned one. */
export function encodeAwaited(
  result: unknown,
  encode: (value: unknown) => Json,
  isAsync: boolean,
): Json | Promise<Json> {
  return isAsync || isThenable(result) ? Promise.resolve(result).then(encode) : encode(result);
}

/** An async function may implement a `void` method. Its failure belongs to the caller, who would otherwise hear of success. */
export function encodeVoid(result: unknown): null | Promise<null> {
  return result !== undefined && isPromise(result) ? result.then(() => null) : null;
}

/** Generated for each method: decodes the arguments, calls, and encodes the result. */
export type Invoke = (self: unknown, args: unknown, context: unknown, link?: Link) => Json | Promise<Json>;

interface Overload extends Positions {
  /** Decodes the arguments or throws, and gives the call that is still to be made. */
  prepare(...call: Parameters<Invoke>): Passed & { call(): ReturnType<Invoke> };
  /** Adds the issues to its error, which only a call that no overload takes needs. */
  explain?(error: unknown, args: unknown): unknown;
}

export function overloaded(overloads: readonly Overload[]): Invoke {
  return (self, args, context, link) =>
    chooseOverload(
      link?.overload ? [...new Set([overloads.at(link.overload) ?? overloads[0]!, ...overloads])] : overloads,
      args,
      (overload, given) => overload.prepare(self, given, context, link),
      (overload, error) => overload.explain?.(error, args) ?? error,
    ).call();
}

type Call = (self: object, name: string, args?: unknown, context?: unknown) => Json | Promise<Json>;

/** Generated for a small table: calls what `granted` reaches, and leaves any other name to `lookUp`. */
type Shortcut = (...call: [...Required<Parameters<Call>>, granted: number, lookUp: Call]) => ReturnType<Call>;

/** A plain object has no class here, or a static named `create` or `assign` would reach that of `Object`. */
function classOf(self: object): object {
  const prototype = Object.getPrototypeOf(self) as object | null;
  return prototype && Object.getPrototypeOf(prototype) ? prototype.constructor : {};
}

export function dynamicCalls(
  rows: readonly (readonly [MethodInfo, Invoke])[],
  shortcut?: Shortcut,
  errors?: DeclaredErrors,
): DynamicCalls<object, object> & { [SERVER]: ServerTable } {
  const consumed = consumedRecord();
  const infos = Object.freeze(rows.map(([info]) => Object.freeze(info)));
  const entries = new Map(
    rows.map(([info, invoke]) => [info.name, { info, invoke, level: SELF_TYPES.indexOf(info.selfType) }]),
  );

  const tableCaller =
    (granted: number) => (self: object, name: string, args?: unknown, context?: unknown, link?: Link) => {
      const entry = entries.get(name);
      if (!entry) {
        const names = [...entries].flatMap(([known, { level }]) => (level > granted ? [] : known));
        const problem = `there is no such method. This call reaches ${clip(names.join(', '), 120) || 'none'}.`;
        throw callError('NoSuchMethod', name, problem);
      }
      if (entry.level > granted) {
        const [expected, actual] = [entry.info.selfType, SELF_TYPES[granted]];
        const problem = `it needs ${expected} access, but the call gives ${actual}.`;
        throw callError('WrongSelfType', name, problem, { expected, actual });
      }
      if (self == null)
        invalidArgument(
          `There is nothing to call ${preview(name)} on. Pass the object first, and not ${String(self)}.`,
        );
      if (consumed.objects?.has(self)) throw consumedError(name);
      return entry.invoke(granted && !entry.level ? classOf(self) : self, args, context, link);
    };

  function caller(granted: number): Call {
    const lookUp = tableCaller(granted);
    if (!shortcut) return lookUp;
    return (self, name, args, context) =>
      self == null || consumed.objects?.has(self)
        ? lookUp(self, name, args, context)
        : shortcut(self, name, args, context, granted, lookUp);
  }

  const callDynamicValue = caller(3);
  const callMethod = Object.create(null) as Record<string, unknown>;
  for (const { name } of infos)
    callMethod[name] = (self: object, args?: unknown, context?: unknown) =>
      callDynamicValue(self, name, args, context);
  return {
    methods: () => infos,
    method: (name) => entries.get(name)?.info,
    callDynamicStatic: caller(0),
    callDynamic: caller(1),
    callDynamicMut: caller(2),
    callDynamicValue,
    callMethod,
    [SERVER]: { caller: tableCaller, errors },
  };
}
