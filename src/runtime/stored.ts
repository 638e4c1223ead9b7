// `dynkit/internal`: what generated dylo consumers import. Users store those, so these names never change.
export { bundledModuleV1 } from './dylo/bundled.js';
