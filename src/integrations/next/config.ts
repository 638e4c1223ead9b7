import path from 'node:path';
import type { PluginOptions } from '../../expand/options.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { type LoaderOptions, keepStampsTrue, stampFolder } from './stamps.js';

interface WebpackConfig {
  plugins?: object[];
}

interface NextConfig {
  readonly turbopack?: { readonly rules?: object };
  readonly webpack?: ((config: WebpackConfig, context: object) => WebpackConfig) | null;
}

const SOURCE_GLOB = '*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}';

export function withTurbopack(config: NextConfig, plugin: PluginOptions): NextConfig {
  // Turbopack takes only what JSON can hold, and `undefined` is not that.
  const options = JSON.parse(JSON.stringify({ plugin, folder: stampFolder() })) as LoaderOptions;
  // `next start` reads the configuration too, but builds nothing.
  if (!process.argv.includes('start')) keepStampsTrue(options.folder, process.env.NODE_ENV === 'development');
  const rule = {
    condition: { all: [{ not: 'foreign' }, { content: new RegExp(MACRO_MODULE) }] },
    loaders: [{ loader: path.join(__dirname, 'loader.js'), options }],
  };
  const { [SOURCE_GLOB]: theirs = [], ...rules } = (config.turbopack?.rules ?? {}) as Record<string, object>;
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { [SOURCE_GLOB]: [rule, theirs].flat(), ...rules } },
  };
}

export function withWebpack(config: NextConfig, options: PluginOptions): NextConfig {
  return {
    ...config,
    webpack(given, context) {
      const { bundlerPlugin } = require('../bundlers/plugin.js') as typeof import('../bundlers/plugin.js');
      const result = config.webpack?.(given, context) ?? given;
      (result.plugins ??= []).push(bundlerPlugin('webpack', options));
      return result;
    },
  };
}
