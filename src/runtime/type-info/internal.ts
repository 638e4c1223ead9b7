export { typeTable as typeTableV1 } from './table.js';
