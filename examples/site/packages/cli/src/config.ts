import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { Plugins } from '@site/core';
import { schema_of } from 'dynkit/macro';
import { loadPlugins } from 'dynkit/node';
import { decodeText } from './input.js';

export const CONFIG_FILE = 'site.config.json';
export const PLUGIN_PACKAGES = 'site-plugin-*';

export interface Config {
  /** Where an editor finds this file's schema: ./site.schema.json */
  $schema?: string;
  /** More plugins, as package names or paths. */
  plugins?: string[];
  /** The names of plugins to leave out. */
  disable?: string[];
  /** Each plugin's settings, under its name. */
  settings?: Record<string, unknown>;
}

const ConfigSchema = schema_of<Config>({ unknownKeys: 'refuse' });

export async function readConfig(): Promise<Config> {
  try {
    return existsSync(CONFIG_FILE)
      ? ConfigSchema.decode(JSON.parse(decodeText(await fs.readFile(CONFIG_FILE))))
      : {};
  } catch (cause) {
    throw new Error(CONFIG_FILE, { cause });
  }
}

/** Reads the configuration in the working directory, and loads the plugins that are installed or listed there. */
export async function setUp(): Promise<Config> {
  const config = await readConfig();
  const { failed } = await loadPlugins({ packages: PLUGIN_PACKAGES, modules: config.plugins });
  // A site that lacks a plugin's work would be wrong without a sign of it.
  if (failed[0]) throw new Error(`plugin ${failed[0].name}`, { cause: failed[0].error });
  return config;
}

/** Writes the JSON Schema of the configuration, with the settings of every plugin that is loaded. */
export async function writeSchemas(): Promise<void> {
  const { schema } = ConfigSchema;
  const properties = Object.assign({}, schema.properties, {
    settings: { $ref: 'site.settings.schema.json' },
  });
  await fs.writeFile('site.settings.schema.json', JSON.stringify(await Plugins.configSchema(), null, 2));
  await fs.writeFile('site.schema.json', JSON.stringify({ ...schema, properties }, null, 2));
}
