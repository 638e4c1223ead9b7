// `dynkit/jest` around a transformer that is not Babel: the macros are expanded first, and it gets the result.
import type { PluginOptions } from '../../expand/options.js';
import { Problem } from '../../model/problem.js';
import { shortHash } from '../../files/hash.js';
import { Expander, type Output } from '../engine/expander.js';
import type { Served } from '../freshness/served.js';
import type { SourceMap } from '../transform/index.js';
import { takeInlineMap, throughExpansion, withInlineMap } from '../engine/source-maps.js';

export interface JestOptions {
  readonly config: object;
  readonly configString?: string;
  readonly instrument?: boolean;
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: object;
}

export type Hook<R> = (text: string, file: string, options: JestOptions) => R;

interface Compiled {
  readonly code: string;
  readonly map?: SourceMap | string | null;
}

interface Inner {
  readonly getCacheKey?: Hook<string>;
  readonly process: Hook<Compiled>;
  readonly processAsync?: Hook<Promise<Compiled>>;
}

type TransformerModule = Partial<Inner> & { createTransformer?(config: object): Inner };

function resolveTransformer(name: string): string {
  try {
    return require.resolve(name, { paths: [process.cwd(), __dirname] });
  } catch {
    throw new Problem(
      `dynkit/jest cannot find the transformer ${JSON.stringify(name)}.`,
      "Install it, and name it like this: ['dynkit/jest', { transformer: '@swc/jest' }]",
    );
  }
}

/** One set-up of a transformer, which is told its own options and never to measure coverage. */
function createInner(name: string, config: object): Inner {
  const loaded = require(resolveTransformer(name)) as TransformerModule & { default?: TransformerModule };
  const module = loaded.default ?? loaded;
  const inner = module.createTransformer?.(config) ?? (module as Inner);
  if (typeof inner.process !== 'function') {
    throw new Problem(
      `${name} is not a synchronous Jest transformer.`,
      "Name one such as '@swc/jest' or 'ts-jest'.",
    );
  }
  const own = (options: JestOptions): JestOptions => ({
    ...options,
    instrument: false,
    transformerConfig: config,
  });
  return {
    getCacheKey: (text, file, options) => inner.getCacheKey?.(text, file, own(options)) ?? '',
    process: (text, file, options) => inner.process(text, file, own(options)),
    processAsync: async (text, file, options) =>
      inner.processAsync?.(text, file, own(options)) ?? inner.process(text, file, own(options)),
  };
}

const uncheckedConfigs = new WeakMap<object, object>();

/** ts-jest keeps one compiler for each Jest configuration, and the one for generated code must be another. */
function asOtherProject(options: JestOptions): JestOptions {
  const { config } = options;
  if (!uncheckedConfigs.has(config)) uncheckedConfigs.set(config, { ...config, forDynkit: true });
  return { ...options, config: uncheckedConfigs.get(config)! };
}

function pointingAtSource(compiled: Compiled, expansion: Output): Compiled {
  const { code, map: inline } = takeInlineMap(compiled.code);
  const given = typeof compiled.map === 'string' ? (JSON.parse(compiled.map) as SourceMap) : compiled.map;
  const own = given ?? inline;
  if (!own) return compiled;
  const map = throughExpansion(own, expansion.map!);
  return { code: withInlineMap({ code, map }), map };
}

export function wrapTransformer(name: string, config: object, dynkit: PluginOptions, served: Served): object {
  const inner = createInner(name, config);
  // ts-jest checks the text that it compiles. It is shown the file as written for that, since generated code has no types.
  const checksTypes = /[\\/]ts-jest[\\/]/.test(resolveTransformer(name));
  const compiler = checksTypes ? createInner(name, { ...config, diagnostics: false }) : inner;

  const expand = (text: string, file: string): Output | undefined => {
    const expansion = Expander.shared(dynkit, true).expand(file, text);
    if (!expansion) return undefined;
    served.add(file, expansion.dependencies);
    if (expansion.result instanceof Error) throw expansion.result;
    return expansion.result;
  };
  const getCacheKey: Hook<string> = (text, file, options) => {
    const { configString, instrument, supportsStaticESM } = options;
    const parts = [inner.getCacheKey!(text, file, options), text, file, expand(text, file)?.code];
    return shortHash(JSON.stringify([...parts, configString, instrument, supportsStaticESM]));
  };
  const process: Hook<Compiled> = (text, file, options) => {
    const expansion = expand(text, file);
    if (!expansion) return inner.process(text, file, options);
    if (checksTypes) inner.process(text, file, options);
    const compiled = compiler.process(expansion.code, file, checksTypes ? asOtherProject(options) : options);
    return pointingAtSource(compiled, expansion);
  };
  const processAsync: Hook<Promise<Compiled>> = async (text, file, options) => {
    const expansion = expand(text, file);
    if (!expansion) return inner.processAsync!(text, file, options);
    if (checksTypes) await inner.processAsync!(text, file, options);
    const compiled = compiler.processAsync!(
      expansion.code,
      file,
      checksTypes ? asOtherProject(options) : options,
    );
    return pointingAtSource(await compiled, expansion);
  };
  return {
    canInstrument: false,
    getCacheKey,
    getCacheKeyAsync: async (...input: Parameters<Hook<string>>) => getCacheKey(...input),
    process,
    processAsync,
  };
}
