// `dynkit/node`: what needs Node.
export { type LoadedPlugins, loadPlugins, type PluginSearch } from './load-plugins.js';
