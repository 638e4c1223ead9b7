export * from './formats.js';
export { fitsAnySplit, fitsFirstSplit } from './template.js';
