export { escapeUTF8 as escapeHtml } from 'entities/escape';
export { type Logger, logger } from './logger.js';
export { Page } from './page.js';
export { type Host, type Plugin, Plugins, type RunningPlugins } from './plugin.js';
