import {
  A_BOOLEAN,
  A_FUNCTION,
  isOptionsObject,
  MILLISECONDS,
  oneOf,
  type OptionRules,
} from '../../options.js';
import { isInterceptor } from '../../proxy/chain.js';
import type { PluginKey } from '../placement.js';
import { KEY_LIST } from '../register.js';
import type { Metadata } from '../store.js';
import type { PluginChoice, StartOptions, UpdateOptions } from './types.js';

/** The options of a start, with those of each update since. `restart` is that of the update under way. */
export type Options = StartOptions<unknown, Metadata, unknown[]> & UpdateOptions<unknown, unknown[]>;

const CHOICE_RULES: OptionRules<PluginChoice<unknown, unknown[]>> = {
  only: KEY_LIST,
  disable: KEY_LIST,
  config: [isOptionsObject, 'an object with settings under each key'],
  replace: [
    (value) => isOptionsObject(value) && Object.values(value).every((maker) => typeof maker === 'function'),
    'an object with a class or a factory under each key',
  ],
};

export const startRules = (): OptionRules<StartOptions<unknown, Metadata, unknown[]>> => ({
  ...CHOICE_RULES,
  intercept: [
    (value) => [value].flat().every(isInterceptor),
    'an interceptor object, a list of interceptors, or a function that gives those of a plugin',
  ],
  onFailure: oneOf('throw', 'skip'),
  timeout: MILLISECONDS,
  onHookError: A_FUNCTION,
  hookTimeout: MILLISECONDS,
  profile: A_BOOLEAN,
});

export const updateRules = (): OptionRules<UpdateOptions<unknown, unknown[]>> => ({
  ...CHOICE_RULES,
  restart: KEY_LIST,
});

/** What `config` or `replace` holds for a plugin. Inherited names, such as `constructor`, hold nothing. */
export function optionFor<V>(byKey: Readonly<Record<string, V>> | undefined, key: PluginKey): V | undefined {
  return byKey && Object.hasOwn(byKey, key) ? byKey[key] : undefined;
}

/** The caller may go on changing its lists and tables. The settings in them stay the caller's own objects. */
export function snapshot(options: Options): Options {
  const copy: Record<string, any> = { ...options };
  for (const [name, value] of Object.entries(copy))
    if (Array.isArray(value)) copy[name] = [...value];
    else if (value && name in CHOICE_RULES) copy[name] = { ...value };
  return copy;
}
