export { ShapeReader } from './json-shapes.js';
export { readValueShape } from './value-shape.js';
