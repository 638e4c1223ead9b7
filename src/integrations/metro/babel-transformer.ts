// Wraps the project's Babel transformer, to add the plugin.
import path from 'node:path';
import type { PluginObj } from '@babel/core';
import type { PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { macroPlugin } from '../engine/macro-plugin.js';
import { markKeptFresh, outcomeOf } from '../engine/outcome.js';

/** What the worker and this file tell each other of one file, since Metro passes nothing between them. */
export interface Job {
  readonly options: PluginOptions;
  /** The project's own Babel transformer. */
  readonly upstream: string;
  dependencies?: Dependencies | undefined;
}

interface Request {
  readonly filename: string;
  readonly options: { readonly projectRoot: string };
  readonly plugins?: readonly unknown[];
}

export const jobs = new Map<string, Job>();

export function transform(request: Request): unknown {
  const job = jobs.get(path.resolve(request.options.projectRoot, request.filename))!;
  const plugin = (): PluginObj =>
    macroPlugin({
      onStart: markKeptFresh,
      onDone: (file) => void (job.dependencies = outcomeOf(file)?.dependencies),
    });
  const plugins = [[plugin, job.options], ...(request.plugins ?? [])];
  return (require(job.upstream) as { transform(request: Request): unknown }).transform({
    ...request,
    plugins,
  });
}
