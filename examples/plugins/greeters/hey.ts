import { register_plugin } from 'dynkit/macro';
import { type Greeter, Greeters } from '../greeter';

@register_plugin(Greeters, { name: 'hey', version: 2 })
export class Hey implements Greeter {
  greet(name: string): string {
    return `HEY, ${name.toUpperCase()}!`;
  }
}
