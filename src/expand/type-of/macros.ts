export { type_of } from './index.js';
export { schema_of } from './schema-of.js';
