export { bundledModuleV1 } from './bundled.js';
