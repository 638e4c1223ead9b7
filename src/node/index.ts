// `dynkit/node`: what needs Node. It imports no package.
export { type LoadedPlugins, loadPlugins, type PluginSearch } from './load-plugins.js';
