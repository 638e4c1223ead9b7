export { dynamic_proxy } from './index.js';
export { intercept } from './intercept.js';
export { mock_of } from './mock.js';
