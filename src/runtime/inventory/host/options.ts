// The options of `start` often come from an end user's configuration file, so none is taken on trust.
import { invalidArgument } from '../../errors.js';
import { failure, InventoryError } from '../error.js';
import { isKeyList } from '../register.js';
import type { Metadata } from '../store.js';
import type { PluginKey, Source } from '../types.js';
import { nearestNames } from '../../nearest.js';
import type { HostSpec, Options } from './spec.js';

function isOptionsObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

const RULES: Record<keyof Options, readonly [fits: (value: unknown) => boolean, expected: string]> = {
  only: [isKeyList, 'a list of keys'],
  disable: [isKeyList, 'a list of keys'],
  config: [isOptionsObject, 'an object with settings under each key'],
  replace: [
    (value) => isOptionsObject(value) && Object.values(value).every((maker) => typeof maker === 'function'),
    'an object with a class or a factory under each key',
  ],
  intercept: [(value) => typeof value === 'function', 'a function that gives interceptors'],
  onFailure: [(value) => value === 'throw' || value === 'skip', "'throw' or 'skip'"],
  timeout: [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'],
};

export function checkOptions({ name }: HostSpec, options: Options): void {
  if (!isOptionsObject(options))
    invalidArgument(`${name}: the first argument must be the options. Pass {} for none.`);
  const unknown = Object.keys(options).find((option) => !Object.hasOwn(RULES, option));
  if (unknown !== undefined)
    invalidArgument(
      `${name}: there is no option ${unknown}. The options are ${Object.keys(RULES).join(', ')}.`,
    );
  for (const [option, [fits, expected]] of Object.entries(RULES)) {
    const value: unknown = options[option];
    if (value !== undefined && !fits(value))
      invalidArgument(`${name}: the option ${option} must be ${expected}.`);
  }
}

const REGISTER_OPTIONS = ['before', 'after', 'requires', 'priority', 'config', 'source'];
/** Generated code gives the first two, and a listed entry may stand for its own options. */
const UNLISTED_OPTIONS = ['version', 'lazy', 'meta', 'create'];

function isSource({ package: name, file, line }: Source): boolean {
  return typeof name === 'string' && typeof file === 'string' && typeof line === 'number';
}

/** A plugin's author may have no compiler to catch a slip. Other inventories have always let any option pass. */
export function checkRegisterOptions(spec: HostSpec, meta: Metadata, options: { source?: Source }): void {
  const refuse = (problem: string): never => {
    throw failure(spec, { meta: { ...meta } }, 'InvalidMetadata', problem);
  };
  if (!isOptionsObject(options)) refuse("needs an object for its options, such as { after: ['parser'] }.");
  for (const option of Object.keys(options))
    if (!REGISTER_OPTIONS.includes(option) && !UNLISTED_OPTIONS.includes(option))
      refuse(`has the unknown option ${option}. The options are ${REGISTER_OPTIONS.join(', ')}.`);
  if (options.source && !isSource(options.source)) refuse('needs { package, file, line } for its source.');
}

/** What `config` or `replace` holds for a plugin. Inherited names, such as `constructor`, hold nothing. */
export function optionFor<V>(byKey: Readonly<Record<string, V>> | undefined, key: PluginKey): V | undefined {
  return byKey && Object.hasOwn(byKey, key) ? byKey[key] : undefined;
}

function unknownPlugin(
  spec: HostSpec,
  option: string,
  key: PluginKey,
  known: Iterable<unknown>,
): InventoryError {
  const nearest = nearestNames(String(key), known as Iterable<PluginKey>).map((name) => JSON.stringify(name));
  const remedy =
    nearest.length > 0
      ? `Did you mean ${nearest.join(' or ')}?`
      : 'No plugin is registered. Import or load it first.';
  const message = `${spec.name}: ${option} names ${JSON.stringify(key)}, but no plugin has that ${spec.key}. ${remedy}`;
  return Object.assign(new InventoryError('UnknownPlugin', message), { key, source: undefined });
}

export function checkKeys(spec: HostSpec, options: Options, known: ReadonlyMap<unknown, unknown>): void {
  for (const option of ['only', 'disable'] as const)
    for (const key of options[option] ?? [])
      if (!known.has(key)) throw unknownPlugin(spec, option, key, known.keys());
  // The keys of an object are strings, whatever the plugins' are.
  const isKnown = (name: string): boolean => known.has(name) || (String(+name) === name && known.has(+name));
  for (const option of ['config', 'replace'] as const)
    for (const name of Object.keys(options[option] ?? {}))
      if (!isKnown(name)) throw unknownPlugin(spec, option, name, known.keys());
}
