export { CodecError } from './error.js';
