export { type_of } from './index.js';
