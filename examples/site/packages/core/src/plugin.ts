import type { PluginHost } from 'dynkit';
import { dyn_inventory } from 'dynkit/macro';
import type { Page } from './page.js';

/** What a plugin may ask of the build. Paths are relative to the output folder. */
export interface Host {
  has(path: string): boolean;
  addFile(path: string, content: string): void;
}

/** A plugin gets copies of pages, so the only change that it can make to one is what `transform` returns. */
export interface Plugin {
  transform?(page: Page): Page;
  /** Runs once every page is transformed. */
  finish?(pages: Page[]): void;
}

export const Plugins = dyn_inventory<Plugin, { name: string; description: string }, [host: Host]>({
  key: 'name',
  hooks: true,
});

export type RunningPlugins = PluginHost<Plugin, { name: string }>;
