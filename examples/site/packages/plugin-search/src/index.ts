import { type Host, logger, type Page, type Plugin, Plugins } from '@site/core';
import { register_plugin } from 'dynkit/macro';

@register_plugin(Plugins, { name: 'search', description: 'Lists titles and addresses in search.json.' })
export class Search implements Plugin {
  constructor(private host: Host) {}

  finish(pages: Page[]): void {
    this.host.addFile('search.json', JSON.stringify(pages.map(({ title, url }) => ({ title, url }))));
    logger.get()(`search: indexed ${pages.length} page(s)`);
  }
}
