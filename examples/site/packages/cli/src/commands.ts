import { Plugins } from '@site/core';
import { discover_plugins, dynamic_call } from 'dynkit/macro';
import { buildSite } from './build.js';
import { DynCache, FolderCache, MemoryCache } from './cache.js';
import { setUp } from './config.js';
import { listFiles } from './input.js';

discover_plugins('./plugins/*.ts', { lazy: true });
discover_plugins({ packages: '@site/plugin-*' });

/** Each public method is a command. Its signature checks the arguments, and its comment is the help. */
export class Commands {
  constructor(private cacheFolder?: string) {}

  /** Turns a folder of Markdown into HTML, and copies its other files. */
  async build(input: string, output: string): Promise<string> {
    const { cacheFolder } = this;
    const files = await listFiles(input, cacheFolder ? [output, cacheFolder] : [output]);
    const cache = new DynCache(cacheFolder ? new FolderCache(cacheFolder) : new MemoryCache());
    const site = await buildSite(input, files, cache, await setUp());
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
