import { register_plugin } from 'dynkit/macro';
import { type Greeter, Greeters } from '../greeter';

class Hello implements Greeter {
  greet(name: string): string {
    return `Hello, ${name}.`;
  }
}

register_plugin(Greeters, { name: 'hello', version: 1 }, Hello, { priority: 1 });
