// Wraps Metro's own worker. A file with macros goes through the Babel plugin, and its result tells what it depends on.
import path from 'node:path';
import type { PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { type Job, jobs } from './babel-transformer.js';

export interface Settings {
  readonly options: PluginOptions;
  /** The worker that Metro would have used. */
  readonly worker: string;
}

export interface Result {
  readonly dynkit?: { readonly file: string; readonly dependencies: Dependencies };
}

interface TransformerConfig {
  readonly dynkit: Settings;
  readonly babelTransformerPath: string;
}

interface Worker {
  transform(config: object, root: string, file: string, data: Buffer, ...rest: unknown[]): Promise<Result>;
  getCacheKey?(config: object, ...rest: unknown[]): string;
}

export async function transform(
  { dynkit, ...config }: TransformerConfig,
  root: string,
  name: string,
  data: Buffer,
  ...rest: unknown[]
): Promise<Result> {
  const worker = require(dynkit.worker) as Worker;
  if (!data.includes(MACRO_MODULE)) return worker.transform(config, root, name, data, ...rest);
  const file = path.resolve(root, name);
  const upstream = require.resolve(config.babelTransformerPath, {
    paths: [path.dirname(dynkit.worker), root],
  });
  // Builds of one file for two platforms may overlap, and then share the job.
  const job: Job = jobs.get(file) ?? { options: dynkit.options, upstream };
  jobs.set(file, job);
  const babelTransformerPath = path.join(__dirname, 'babel-transformer.js');
  const result = await worker.transform({ ...config, babelTransformerPath }, root, name, data, ...rest);
  return job.dependencies ? { ...result, dynkit: { file, dependencies: job.dependencies } } : result;
}

export function getCacheKey({ dynkit, ...config }: TransformerConfig, ...rest: unknown[]): string {
  return `${(require(dynkit.worker) as Worker).getCacheKey?.(config, ...rest)}${JSON.stringify(dynkit.options)}`;
}
