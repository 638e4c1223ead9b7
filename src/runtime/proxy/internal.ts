export { proxyClass as proxyClassV1 } from './class.js';
