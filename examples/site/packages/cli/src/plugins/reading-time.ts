import { Plugins } from '@site/core';
import { register_plugin } from 'dynkit/macro';

const WORDS_PER_MINUTE = 200;

register_plugin(
  Plugins,
  { name: 'reading-time', description: 'Notes how long each page takes to read.' },
  () => ({
    transform(page) {
      const words = page.body.replace(/<[^<>]*>/g, '').split(/\s+/).length;
      page.addNote(`${Math.ceil(words / WORDS_PER_MINUTE)} min read`);
      return page;
    },
  }),
);
