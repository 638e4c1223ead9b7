import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { schema_of } from 'dynkit/macro';
import { loadPlugins } from 'dynkit/node';
import { decodeText } from './input.js';

const FILE = 'site.config.json';

export interface Config {
  /** More plugins, as package names or paths. */
  plugins?: string[];
  /** The names of plugins to leave out. */
  disable?: string[];
  /** Each plugin's settings, under its name. */
  settings?: Record<string, unknown>;
}

const ConfigSchema = schema_of<Config>({ unknownKeys: 'refuse' });

async function readConfig(): Promise<Config> {
  try {
    return existsSync(FILE) ? ConfigSchema.decode(JSON.parse(decodeText(await fs.readFile(FILE)))) : {};
  } catch (cause) {
    throw new Error(FILE, { cause });
  }
}

/** Reads the configuration in the working directory, and loads the plugins that are installed or listed there. */
export async function setUp(): Promise<Config> {
  const config = await readConfig();
  const { failed } = await loadPlugins({ packages: 'site-plugin-*', modules: config.plugins });
  // A site that lacks a plugin's work would be wrong without a sign of it.
  if (failed[0]) throw new Error(`plugin ${failed[0].name}`, { cause: failed[0].error });
  return config;
}
