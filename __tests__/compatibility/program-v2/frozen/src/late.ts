import { Plugins } from './hooks.js';

Plugins.register({ name: 'late' }, () => ({ find: async () => 'late' }), { after: ['eager'] });
