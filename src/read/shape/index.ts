export { readCustomCodecs } from './custom.js';
export { type ShapeOptions, ShapeReader } from './json-shapes.js';
export { readValueShape } from './value-shape.js';
