import { register_plugin } from 'dynkit/macro';
import { Plugins } from '../hooks.js';

register_plugin(Plugins, { name: 'upper' }, () => ({ edit: (text) => text.toUpperCase() }), {
  before: ['eager'],
});
