import { Plugins } from '@site/core';
import type { DynObject } from 'dynkit';
import { discover_plugins, dynamic_call } from 'dynkit/macro';
import { Builder } from './build.js';
import { type Cache, DynCache, FolderCache, MemoryCache } from './cache.js';
import { setUp } from './config.js';
import { listFiles } from './input.js';
import { Watcher } from './watch.js';

discover_plugins('./plugins/*.ts', { lazy: true });
discover_plugins({ packages: '@site/plugin-*' });

/** Each public method is a command. Its signature checks the arguments, and its comment is the help. */
export class Commands {
  constructor(private cacheFolder?: string) {}

  /** Turns a folder of Markdown into HTML, and copies its other files. */
  async build(input: string, output: string): Promise<string> {
    const { disable, settings } = await setUp();
    const builder = await Builder.start({ disable, config: settings });
    return this.#buildWith(builder, input, output, this.#cache());
  }

  /** Builds again after each edit of the content, of site.config.json or of a plugin that it lists. */
  async watch(input: string, output: string): Promise<string> {
    const cache = this.#cache();
    await listFiles(input, this.#written(output));
    await new Watcher(input, this.#written(output), (builder) =>
      this.#buildWith(builder, input, output, cache),
    ).start();
    return 'Press Ctrl+C to stop.';
  }

  #cache(): DynObject<Cache> {
    return new DynCache(this.cacheFolder ? new FolderCache(this.cacheFolder) : new MemoryCache());
  }

  #written(output: string): string[] {
    return this.cacheFolder ? [output, this.cacheFolder] : [output];
  }

  async #buildWith(
    builder: Builder,
    input: string,
    output: string,
    cache: DynObject<Cache>,
  ): Promise<string> {
    const site = await builder.build(input, await listFiles(input, this.#written(output)), cache);
    return `Wrote ${await site.writeTo(output)} files to ${output}`;
  }

  /** Lists the plugins. */
  async plugins(): Promise<string> {
    await setUp();
    return Plugins.entries()
      .map(({ meta }) => `${meta.name}: ${meta.description}`)
      .join('\n');
  }

  /** Lists the commands. */
  help(): string {
    const commands = CommandCalls.methods().map(({ name, paramNames, description }) => {
      const params = paramNames.map((param) => `<${param}>`);
      return `  ${[name, ...params].join(' ')}\n      ${description}`;
    });
    return ['Usage: site [--verbose] [--cache <folder>] <command>', ...commands].join('\n');
  }
}

export const CommandCalls = dynamic_call<Commands>();
