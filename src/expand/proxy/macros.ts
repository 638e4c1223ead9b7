export { dynamic_proxy } from './index.js';
