import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { logger, Page, Plugins } from '@site/core';
import { load, type Mod, type Rendered, REVISION, toHtmlPath } from '@site/markdown';
import { clone, type DynObject, type Interceptor } from 'dynkit';
import { dynamic_proxy, maybe_await } from 'dynkit/macro';
import type { Cache } from './cache.js';
import type { Config } from './config.js';
import { decodeText } from './input.js';
import { Output } from './output.js';
import { Timings } from './timing.js';

const MarkdownProxy = dynamic_proxy<Mod>();

/** Hands a plugin its own copy of the pages. */
const withCopies: Interceptor = (invocation) => {
  invocation.argValues = clone(invocation.argValues);
  return invocation.proceed();
};

/** Makes the site from `files`, which are relative to `folder`. */
export async function buildSite(
  folder: string,
  files: string[],
  cache: DynObject<Cache>,
  config: Config,
): Promise<Output> {
  const output = new Output();
  const timings = new Timings();
  const plugins = await Plugins.start(
    {
      disable: config.disable,
      config: config.settings,
      intercept: ({ name }) => [withCopies, timings.interceptor(name)],
      timeout: 10_000,
    },
    output,
  );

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
  return output;
}
