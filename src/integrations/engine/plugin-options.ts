// The plugin's options, for the command line, which reaches `expand/` only through this folder.
export { CHOICES as PLUGIN_OPTION_CHOICES, type PluginOptions } from '../../expand/options.js';
