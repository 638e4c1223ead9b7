import { intercept, register_plugin, schema_of } from 'dynkit/macro';
import { Plugins } from '../hooks.js';

interface Settings {
  /** @default "!" @maxLength 2 */
  mark: string;
}

@register_plugin(Plugins, { name: 'mark' }, { config: schema_of<Settings>(), requires: ['upper'] })
@intercept((call) => call.proceed())
export class Mark {
  constructor(
    private log: string[],
    private settings: Settings,
  ) {}
  edit(text: string) {
    return text + this.settings.mark;
  }
  async find(id: string) {
    return `found ${id}`;
  }
  [Symbol.dispose]() {
    this.log.push('disposed');
  }
}
