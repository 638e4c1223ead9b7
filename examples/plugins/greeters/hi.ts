import { register_plugin } from 'dynkit/macro';
import { Greeters } from '../greeter';

register_plugin(Greeters, { name: 'hi', version: 1 }, () => ({ greet: (name) => `Hi, ${name}!` }));
