import { type Command, Option } from 'commander';
import { PLUGIN_OPTION_CHOICES, type PluginOptions } from '../integrations/engine/plugin-options.js';

/** The plugin's options as the command line gives them: as text. */
export type PluginFlags = { readonly [Name in keyof PluginOptions]?: string };

const choices = Object.entries(PLUGIN_OPTION_CHOICES) as [keyof PluginOptions, readonly unknown[]][];

/** Adds a flag for each of the plugin's options, such as `--import-extension` for `importExtension`. */
export function addPluginFlags(command: Command): void {
  for (const [name, values] of choices) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    command.addOption(
      new Option(`--${flag} <value>`, `the plugin option ${name}`).choices(values.map(String)),
    );
  }
}

export function pluginOptionsIn(flags: PluginFlags): PluginOptions {
  const given = choices.filter(([name]) => flags[name] !== undefined);
  return Object.fromEntries(
    given.map(([name, values]) => [name, values.find((value) => String(value) === flags[name])]),
  );
}
