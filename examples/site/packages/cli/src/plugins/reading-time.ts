import { Plugins } from '@site/core';
import { register_plugin, schema_of } from 'dynkit/macro';

interface Settings {
  /** @minimum 1 */
  wordsPerMinute?: number;
}

register_plugin(
  Plugins,
  { name: 'reading-time', description: 'Notes how long each page takes to read.' },
  (_host, { wordsPerMinute = 200 }) => ({
    transform(page) {
      const words = page.body.replace(/<[^<>]*>/g, '').split(/\s+/).length;
      page.addNote(`${Math.ceil(words / wordsPerMinute)} min read`);
      return page;
    },
  }),
  { config: schema_of<Settings>({ unknownKeys: 'refuse' }) },
);
