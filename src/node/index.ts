// `dynkit/node`: what needs Node. It imports no package.
export type { Source } from '../runtime/index.js';
