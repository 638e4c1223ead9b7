import { register_plugin } from 'dynkit/macro';
import { Plugins } from './hooks.js';

register_plugin(
  Plugins,
  { name: 'eager' },
  () => ({
    edit: (text) => `<${text}>`,
    close() {
      throw new Error('stuck');
    },
  }),
  { after: ['mark'] },
);
