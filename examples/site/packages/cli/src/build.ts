import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { type Host, logger, Page, type Plugin, Plugins, type RunningPlugins } from '@site/core';
import { load, type Mod, type Rendered, REVISION, toHtmlPath } from '@site/markdown';
import { clone, type DynObject, type Interceptor, type StartOptions } from 'dynkit';
import { dynamic_proxy, maybe_await } from 'dynkit/macro';
import type { Cache } from './cache.js';

import { decodeText } from './input.js';
import { Output } from './output.js';
import { Timings } from './timing.js';

const MarkdownProxy = dynamic_proxy<Mod>();

/** Hands a plugin its own copy of the pages. */
const withCopies: Interceptor = (invocation) => {
  invocation.argValues = clone(invocation.argValues);
  return invocation.proceed();
};

type Options = Pick<StartOptions<Plugin, unknown, [Host]>, 'disable' | 'config' | 'onFailure'>;

/** Running plugins, which can build the site any number of times. */
export class Builder {
  static async start(options: Options): Promise<Builder> {
    const current = { output: new Output() };
    const host: Host = {
      has: (file) => current.output.has(file),
      addFile: (file, content) => current.output.addFile(file, content),
    };
    const plugins = await Plugins.start(
      { ...options, intercept: () => withCopies, timeout: 10_000, profile: true },
      host,
    );
    return new Builder(plugins, current);
  }

  private constructor(
    readonly plugins: RunningPlugins,
    /** Where the plugins' files go. */
    private readonly current: { output: Output },
  ) {}

  /** Makes the site from `files`, which are relative to `folder`. */
  async build(folder: string, files: string[], cache: DynObject<Cache>): Promise<Output> {
    const output = (this.current.output = new Output());
    await fill(output, this.plugins, folder, files, cache);
    return output;
  }
}

async function fill(
  output: Output,
  plugins: RunningPlugins,
  folder: string,
  files: string[],
  cache: DynObject<Cache>,
): Promise<void> {
  const timings = new Timings();

  async function render(text: string): Promise<Rendered> {
    const key = createHash('sha256').update(`${REVISION}\n${text}`).digest('hex');
    const cached = maybe_await(cache.getTrySync(key));
    if (cached) return cached;
    // Only a miss loads the Markdown library.
    const rendered = new MarkdownProxy(timings.interceptor('markdown'), await load()).render(text);
    maybe_await(cache.setTrySync(key, rendered));
    return rendered;
  }

  const pages: Page[] = [];
  for (const file of files) {
    const source = path.join(folder, file);
    try {
      const bytes = await fs.readFile(source);
      const target = toHtmlPath(file);
      if (target === file) {
        output.addFile(file, bytes);
        continue;
      }
      const { title, html } = await render(decodeText(bytes));
      const page = plugins.waterfall.transform(new Page(target, title || path.parse(file).name, html));
      output.addFile(page.path, page.toHtml());
      pages.push(page);
      logger.get()(`${file} -> ${page.path}`);
    } catch (cause) {
      throw new Error(source, { cause });
    }
  }
  if (pages.length === 0) throw new Error(`"${folder}" holds no Markdown file (.md or .markdown).`);
  plugins.all.finish(pages);
  timings.log();
  for (const { key, hook, milliseconds } of plugins.profile())
    logger.get()(`${key}.${String(hook)}: ${milliseconds.toFixed(1)} ms`);
}
