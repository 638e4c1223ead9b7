// Keeps one host running, and brings it up to date after each edit of the content, the configuration or a plugin.
import { watch as watchFolder } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { Plugins } from '@site/core';
import { loadPlugins } from 'dynkit/node';
import { Builder } from './build.js';
import { type Config, CONFIG_FILE, PLUGIN_PACKAGES, readConfig, writeSchemas } from './config.js';
import { explain } from './explain.js';

/** An editor saves a file in several steps. */
const QUIET_MILLISECONDS = 50;

const complain = (error: unknown): void => console.error(`site: ${explain(error)}`);
const registeredNames = (): string[] => Plugins.entries().map(({ meta }) => meta.name);

export class Watcher {
  #config: Config = {};
  #builder: Builder | undefined;
  /** The listed module that each plugin came from. A module cannot be unloaded, so its plugins are disabled. */
  readonly #modules = new Map<string, string>();
  readonly #folders = new Set<string>();
  readonly #edited = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #turn = Promise.resolve();

  constructor(
    private readonly input: string,
    /** Folders that the build writes, which may lie inside the input. */
    private readonly written: string[],
    private readonly build: (builder: Builder) => Promise<string>,
  ) {}

  async start(): Promise<void> {
    watchFolder(this.input, { recursive: true }, (_, name) => {
      const file = path.resolve(this.input, name ?? '');
      const isWritten = (folder: string): boolean =>
        (file + path.sep).startsWith(path.resolve(folder) + path.sep);
      if (!this.written.some(isWritten) && !file.endsWith('.schema.json')) this.#note(file);
    });
    this.#watch(CONFIG_FILE);
    await (this.#turn = this.#refresh());
  }

  /** It watches the folder, since many editors save by putting a new file in the place of the old. */
  #watch(file: string): void {
    const folder = path.dirname(path.resolve(file));
    if (this.#folders.has(folder)) return;
    watchFolder(folder, (_, name) => {
      const edited = path.join(folder, name ?? '');
      if ([CONFIG_FILE, ...(this.#config.plugins ?? [])].some((one) => path.resolve(one) === edited))
        this.#note(edited);
    });
    this.#folders.add(folder);
  }

  #note(file: string): void {
    this.#edited.add(file);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#turn = this.#turn.then(() => this.#refresh())), QUIET_MILLISECONDS);
  }

  /** A module that fails keeps its old plugins. */
  async #load(edited: string[]): Promise<void> {
    const modules = this.#config.plugins ?? [];
    for (const { error } of (await loadPlugins({ packages: PLUGIN_PACKAGES })).failed) complain(error);
    const loaded: string[] = [];
    for (const name of modules) {
      const file = path.resolve(name);
      if (await fs.stat(path.dirname(file)).catch(() => undefined)) this.#watch(file);
      const earlier = registeredNames();
      const { failed } = await loadPlugins({
        modules: [name],
        fresh: edited.includes(file),
        timeout: 10_000,
      });
      if (failed[0]) complain(new Error(`plugin ${name}`, { cause: failed[0].error }));
      else loaded.push(name);
      for (const plugin of registeredNames()) if (!earlier.includes(plugin)) this.#modules.set(plugin, name);
    }
    // This runs nothing again. It puts the plugins in the order of the list.
    await loadPlugins({ modules: loaded });
  }

  async #update(edited: string[]): Promise<void> {
    this.#config = await readConfig();
    await this.#load(edited);
    const { plugins = [], disable = [], settings } = this.#config;
    const unlisted = registeredNames().filter(
      (name) => this.#modules.has(name) && !plugins.includes(this.#modules.get(name)!),
    );
    const choice = { disable: [...disable, ...unlisted], config: settings };
    if (this.#builder) await this.#builder.plugins.update(choice);
    else this.#builder = await Builder.start({ ...choice, onFailure: 'skip' });
    for (const { error } of this.#builder.plugins.failures) complain(error);
    await writeSchemas();
  }

  /** Whatever fails, the host stays as it was, and the next edit is waited for. */
  async #refresh(): Promise<void> {
    const edited = [...this.#edited];
    this.#edited.clear();
    await this.#update(edited).catch(complain);
    if (this.#builder) {
      await this.build(this.#builder).then(console.log, complain);
      console.table(
        this.#builder.plugins
          .profile()
          .map((row) => ({ ...row, milliseconds: +row.milliseconds.toFixed(2) })),
      );
    }
    console.log('Waiting for edits.');
  }
}
